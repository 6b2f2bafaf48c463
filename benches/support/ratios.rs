//! Runs a divan benchmark in several rounds, and prints each contender as a ratio to ours.
//!
//! Rounds put the contenders close together in time, which matters on a shared machine. divan has
//! no API for its results, so each round is a child process whose table is read back.

use std::collections::BTreeMap;
use std::env;
use std::process::Command;

const ROUNDS: usize = 7;
const IN_ROUND: &str = "S_INTERP_BENCH_ROUND";
pub const OURS: &str = "s-interp";

/// Median nanoseconds, by workload and then by contender.
pub type Times = BTreeMap<String, BTreeMap<String, f64>>;

/// Gives no times in a round's own process, or when cargo only tests the benchmark.
pub fn run() -> Times {
    if env::var_os(IN_ROUND).is_some() || !env::args().any(|argument| argument == "--bench") {
        divan::main();
        return Times::new();
    }
    let mut samples = BTreeMap::<(String, String), Vec<f64>>::new();
    for _ in 0..ROUNDS {
        let mut round = Command::new(env::current_exe().unwrap());
        let output = round.args(env::args().skip(1)).env(IN_ROUND, "1").output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let mut workload = String::new();
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let Some((indent, row)) = line.split_once("─ ") else { continue };
            let name = row.split_whitespace().next().unwrap().to_owned();
            match row.split('│').nth(2).and_then(nanoseconds) {
                Some(median) if indent.chars().count() > 1 => {
                    samples.entry((workload.clone(), name)).or_default().push(median)
                }
                _ => workload = name,
            }
        }
    }
    let mut times = Times::new();
    for ((workload, contender), mut medians) in samples {
        medians.sort_by(f64::total_cmp);
        times.entry(workload).or_default().insert(contender, medians[medians.len() / 2]);
    }
    for (workload, contenders) in &times {
        println!("{workload}");
        for (contender, time) in contenders {
            println!("  {contender:<16}{time:>14.1} ns{:>8.2} times ours", time / contenders[OURS]);
        }
    }
    times
}

fn nanoseconds(cell: &str) -> Option<f64> {
    let (number, unit) = cell.trim().split_once(' ')?;
    let power = ["ps", "ns", "µs", "ms", "s"].iter().position(|known| *known == unit)?;
    Some(number.parse::<f64>().ok()? * 1000_f64.powi(power as i32 - 1))
}

//! Runs a divan benchmark in several rounds, and prints each contender as a ratio to ours.
//!
//! A shared machine's speed swings from second to second, so rounds give each contender many
//! chances at a quiet moment. divan has no API for its results, so each round is a child process
//! whose table is read back.

use std::collections::BTreeMap;
use std::env;
use std::process::Command;

const ROUNDS: usize = 15;
const IN_ROUND: &str = "S_INTERP_BENCH_ROUND";
pub const OURS: &str = "s-interp";

/// Nanoseconds for one call in the fastest sample, by workload and then by contender.
pub type Times = BTreeMap<String, BTreeMap<String, f64>>;

/// Gives no times in a round's own process, or when cargo only tests the benchmark.
pub fn run() -> Times {
    if env::var_os(IN_ROUND).is_some() || !env::args().any(|argument| argument == "--bench") {
        divan::main();
        return Times::new();
    }
    let mut times = Times::new();
    for _ in 0..ROUNDS {
        let mut round = Command::new(env::current_exe().unwrap());
        let output = round.args(env::args().skip(1)).env(IN_ROUND, "1").output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let mut workload = String::new();
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let Some((indent, row)) = line.split_once("─ ") else { continue };
            let (name, cells) = row.split_once(' ').unwrap_or((row, ""));
            match cells.split('│').next().and_then(nanoseconds) {
                Some(fastest) if indent.chars().count() > 1 => {
                    let best = times.entry(workload.clone()).or_default().entry(name.to_owned());
                    best.and_modify(|best| *best = best.min(fastest)).or_insert(fastest);
                }
                _ => workload = name.to_owned(),
            }
        }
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

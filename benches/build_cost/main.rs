//! What the macros cost to compile and to ship, against std's:
//! `cargo bench -p s-interp-benches --bench build_cost`. It needs valgrind and binutils.

#[path = "../../tests/support/outside.rs"]
#[allow(dead_code, reason = "the tests use more of it")]
mod outside;
mod programs;

use std::fs;
use std::process::Command;
use std::time::Instant;

use outside::OutsideCrate;
use programs::{long_template, program, real_mix};

const DEPENDENCY: &str = "s-interp = { path = PROJECT }";
const COMMANDS: [&str; 3] = ["check", "build", "build --release"];

/// A crate on our macros and one on std's.
fn pair(name: &str, sources: [String; 2]) -> [OutsideCrate; 2] {
    let crates = [
        OutsideCrate::new(&format!("{name}_ours"), "2021", DEPENDENCY),
        OutsideCrate::new(&format!("{name}_std"), "2021", ""),
    ];
    for (outside, source) in crates.iter().zip(sources) {
        outside.write("src/main.rs", source);
    }
    crates
}

fn succeed(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// Millions of instructions that rustc runs for this crate alone. Unlike a time, that repeats.
fn instructions(outside: &OutsideCrate, mut cargo: Command) -> f64 {
    let wrapper = outside.folder.join("count.sh");
    let counts = outside.folder.join("counts");
    let script = r#"#!/bin/sh
        case "$*" in *src/main.rs*) ;; *) exec "$@" ;; esac
        exec valgrind --quiet --tool=cachegrind --cache-sim=no --cachegrind-out-file=counts "$@""#;
    fs::write(&wrapper, script).unwrap();
    succeed(Command::new("chmod").arg("+x").arg(&wrapper));
    // The path of rustc itself, since valgrind would otherwise count only rustup's proxy.
    let sysroot = succeed(Command::new("rustc").arg("--print=sysroot"));
    let rustc = format!("{}/bin/rustc", String::from_utf8(sysroot).unwrap().trim());
    succeed(cargo.env("RUSTC_WORKSPACE_WRAPPER", wrapper).env("RUSTC", rustc));
    let report = fs::read_to_string(&counts).unwrap();
    fs::remove_file(counts).unwrap();
    report.rsplit_once("summary:").unwrap().1.trim().parse::<f64>().unwrap() / 1e6
}

/// The size in KB of a stripped release binary's sections, and what the binary prints. The section
/// `.relro_padding` is left out, since it only fills a page and so moves by 3 KB by chance.
fn shipped(outside: &OutsideCrate, profile: &[(&str, &str)]) -> (f64, Vec<u8>) {
    let mut cargo = outside.command("run --release");
    for (key, value) in profile.iter().chain(&[("STRIP", "true")]) {
        cargo.env(format!("CARGO_PROFILE_RELEASE_{key}"), value);
    }
    let printed = succeed(&mut cargo);
    let binary = outside.target_folder().join("release").join(outside.folder.file_name().unwrap());
    let table = String::from_utf8(succeed(Command::new("size").arg("-A").arg(binary))).unwrap();
    let sections =
        table.lines().filter(|line| line.starts_with('.') && !line.starts_with(".relro_padding"));
    let size = |line: &str| line.split_whitespace().nth(1).unwrap().parse::<f64>().unwrap();
    (sections.map(size).sum::<f64>() / 1000.0, printed)
}

fn sizes(crates: &[OutsideCrate; 2], profile: &[(&str, &str)]) -> [f64; 2] {
    let [ours, theirs] = crates.each_ref().map(|outside| shipped(outside, profile));
    assert_eq!(ours.1, theirs.1);
    [ours.0, theirs.0]
}

fn report(what: &str, [ours, theirs]: [f64; 2], unit: &str) {
    let ratio = ours / theirs;
    let more = ours - theirs;
    println!("{what:<48}{ours:>9.1} against {theirs:>8.1} {unit:<3}{ratio:>6.2} times{more:>+9.1}");
}

fn call_sites(name: &str, macros: [&str; 2], body: fn(&str, &str) -> String) {
    let calls = real_mix(300);
    let source = |side: usize| program(calls[side].iter().map(|call| body(macros[side], call)));
    let crates = pair(name, [format!("{}use s_interp::{};", source(0), macros[0]), source(1)]);
    for command in COMMANDS {
        let counts =
            crates.each_ref().map(|outside| instructions(outside, outside.command(command)));
        report(&format!("300 calls of {}!, {command}", macros[0]), counts, "M");
    }
    report(&format!("300 calls of {}!, binary", macros[0]), sizes(&crates, &[]), "KB");
}

fn strings() {
    call_sites("strings", ["s", "format"], |name, call| format!("{name}!({call})"));
}

fn writes() {
    call_sites("writes", ["s_write", "write"], |name, call| {
        format!("let mut out = String::new(); _ = {name}!(out, {call}); out")
    });
}

/// What an editor runs on each save.
fn edit() {
    let [ours, theirs] = real_mix(1000);
    let sources = [
        program(ours.iter().map(|call| format!("s!({call})"))) + "use s_interp::s;",
        program(theirs.iter().map(|call| format!("format!({call})"))),
    ];
    let crates = pair("edit", sources.clone());
    let counts = [0, 1].map(|side| {
        let outside = &crates[side];
        let check = || {
            let mut cargo = outside.command("check");
            cargo.env("CARGO_INCREMENTAL", "1");
            instructions(outside, cargo)
        };
        check();
        outside.write("src/main.rs", sources[side].replace("the site 500", "the edited site 500"));
        check()
    });
    report("1,000 calls of s!, check after an edit", counts, "M");
}

fn one_call() {
    let calls = [
        ("a string and an integer", "$name has $count", "{name} has {count}"),
        ("`?` and a width", "$[?]<name> has $[>6]<count>", "{name:?} has {count:>6}"),
        ("`.2f`", "$name pays $[.2f]<price>", "{name} pays {price:.2}"),
    ];
    let profiles: [(_, &[_]); 3] = [
        ("release", &[]),
        ("LTO and z", &[("LTO", "true"), ("OPT_LEVEL", "z")]),
        ("assertions", &[("DEBUG_ASSERTIONS", "true")]),
    ];
    for (what, template, format) in calls {
        let calls = [format!("s_interp::s!({template:?})"), format!("format!({format:?})")];
        let crates = pair("one_call", calls.map(|call| program([call])));
        for (name, profile) in profiles {
            report(&format!("one call with {what}, {name}"), sizes(&crates, profile), "KB");
        }
    }
}

fn seconds(outside: &OutsideCrate, command: &str) -> f64 {
    let start = Instant::now();
    succeed(&mut outside.command(command));
    start.elapsed().as_secs_f64()
}

fn fastest_of_three(mut measure: impl FnMut() -> f64) -> f64 {
    measure().min(measure()).min(measure())
}

fn many_holes() {
    for command in COMMANDS {
        let times = [10_000, 1000].map(|holes| {
            let outside = OutsideCrate::new("many_holes", "2021", DEPENDENCY);
            fastest_of_three(|| {
                let call = format!("s_interp::s!({:?})", long_template(holes));
                outside.write("src/main.rs", program([call]));
                seconds(&outside, command)
            })
        });
        report(&format!("10,000 holes against 1,000, {command}"), times, "s");
    }
}

fn cold_build() {
    let sources =
        ["s_interp::s!(\"$name\")", "format!(\"{name}\")"].map(|call| program([call.into()]));
    for command in &COMMANDS[1..] {
        let times = [0, 1].map(|side| {
            fastest_of_three(|| {
                let crates = pair("cold", sources.clone());
                seconds(&crates[side], &format!("{command} --target-dir cold"))
            })
        });
        report(&format!("one call from cold, {command}"), times, "s");
    }
}

fn main() {
    let filter =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for (name, measure) in [
        ("strings", strings as fn()),
        ("writes", writes),
        ("edit", edit),
        ("one_call", one_call),
        ("many_holes", many_holes),
        ("cold_build", cold_build),
    ] {
        if name.contains(&filter) {
            measure();
        }
    }
}

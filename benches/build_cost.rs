//! What the macro costs to compile, against `format!`: `cargo bench -p s-interp-benches --bench build_cost`.

#[path = "../tests/support/outside.rs"]
mod outside;

use std::fs;
use std::time::Instant;

use outside::OutsideCrate;

const DEPENDENCY: &str = "s-interp = { path = PROJECT }";
const ROUNDS: usize = 7;

/// A hole as we write it, as `format!` does, and `format!`'s argument.
const HOLES: [(&str, &str, &str); 16] = [
    ("$name", "{name}", ""),
    ("$<name>", "{name}", ""),
    ("$<count>", "{count}", ""),
    ("$<user.name>", "{}", "user.name"),
    ("$<user.id>", "{}", "user.id"),
    ("$<user.admin>", "{}", "user.admin"),
    ("$<name.len()>", "{}", "name.len()"),
    ("$<count + 1>", "{}", "count + 1"),
    ("$<price>", "{price}", ""),
    ("$<user.address>", "{}", "user.address"),
    ("$[.2f]<price>", "{price:.2}", ""),
    ("$[8.1f]<price * 2.0>", "{:8.1}", "price * 2.0"),
    ("$[08x]<user.id>", "{:08x}", "user.id"),
    ("$[-12s]<name>", "{name:<12}", ""),
    ("$[>6]<count>", "{count:>6}", ""),
    ("$[?]<user.tags>", "{:?}", "user.tags"),
];

const PRELUDE: &str = r#"
#![allow(unused_variables)]
struct User { name: String, id: u64, admin: bool, address: std::net::Ipv4Addr, tags: Vec<u8> }
fn main() {
    let count = std::env::args().count() as i32;
    let user = User { name: "Bo".into(), id: 77, admin: count > 1, address: [10, 0, 0, 1].into(), tags: vec![1, 2] };
    for site in std::hint::black_box(SITES) {
        println!("{}", site("Ada", count, 66.6, &user));
    }
}
"#;

/// The same program of 1,000 call sites on our macro and on std's. `call` puts their arguments in.
fn programs(call: [fn(&str) -> String; 2]) -> [String; 2] {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for site in 0..1000 {
        let (mut template, mut format, mut arguments) =
            (format!("site {site}"), format!("site {site}"), String::new());
        for _ in 0..rng.usize(1..=5) {
            let text = rng.choice([" ", ", ", ": ", " has the value ", " at "]).unwrap();
            let (hole, placeholder, argument) = rng.choice(HOLES).unwrap();
            template += &format!("{text}{hole}");
            format += &format!("{text}{placeholder}");
            arguments += &if argument.is_empty() { String::new() } else { format!(", {argument}") };
        }
        ours.push(call[0](&format!("{template:?}")));
        theirs.push(call[1](&format!("{format:?}{arguments}")));
    }
    [program(&ours), program(&theirs)]
}

fn program(calls: &[String]) -> String {
    let signature = "(name: &str, count: i32, price: f64, user: &User) -> String";
    let functions = calls
        .iter()
        .enumerate()
        .map(|(index, call)| format!("fn site{index}{signature} {{ {call} }}\n"));
    let names: String = (0..calls.len()).map(|index| format!("site{index},")).collect();
    format!(
        "{PRELUDE}{}static SITES: &[fn{signature}] = &[{names}];",
        functions.collect::<String>()
    )
}

/// The fewest seconds to rebuild each crate alone, taking turns.
fn rebuild_times(crates: &[(OutsideCrate, String); 2], command: &str) -> [f64; 2] {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..=ROUNDS {
        for ((outside, source), times) in crates.iter().zip(&mut times) {
            outside.write("src/main.rs", source);
            times.push(seconds(outside, command));
        }
    }
    // The first round builds the dependencies.
    times.map(|times| fastest(&times[1..]))
}

fn seconds(outside: &OutsideCrate, command: &str) -> f64 {
    let start = Instant::now();
    outside.cargo(command).unwrap_or_else(|errors| panic!("{errors}"));
    start.elapsed().as_secs_f64()
}

fn fastest(times: &[f64]) -> f64 {
    times.iter().copied().fold(f64::INFINITY, f64::min)
}

fn report(what: &str, [ours, theirs]: [f64; 2], unit: &str) {
    println!(
        "{what:<44}{ours:>9.2} {unit} against {theirs:>8.2} {unit}{:>7.2} times",
        ours / theirs
    );
}

fn call_sites() {
    let [ours, theirs] =
        programs([|text| format!("s!({text})"), |text| format!("format!({text})")]);
    let crates = [
        (OutsideCrate::new("sites_s", "2021", DEPENDENCY), ours + "use s_interp::s;"),
        (OutsideCrate::new("sites_format", "2021", ""), theirs),
    ];
    for command in ["check", "build", "build --release"] {
        report(&format!("1,000 call sites, {command}"), rebuild_times(&crates, command), "s");
    }
    let [our_text, their_text] =
        crates.each_ref().map(|(outside, _)| outside.cargo("run --release"));
    assert_eq!(our_text, their_text);
    let binary = |name: &str| {
        crates[0].0.target_folder().join(format!("release/{name}{}", std::env::consts::EXE_SUFFIX))
    };
    let sizes = ["sites_s", "sites_format"]
        .map(|name| fs::metadata(binary(name)).unwrap().len() as f64 / 1024.0);
    report("1,000 call sites, binary size", sizes, "KiB");
}

fn write_sites() {
    fn to_string(name: &str, text: &str) -> String {
        format!("use std::fmt::Write; let mut out = String::new(); _ = {name}!(out, {text}); out")
    }
    let [ours, theirs] =
        programs([|text| to_string("s_write", text), |text| to_string("write", text)]);
    let crates = [
        (OutsideCrate::new("writes_s", "2021", DEPENDENCY), ours + "use s_interp::s_write;"),
        (OutsideCrate::new("writes_std", "2021", ""), theirs),
    ];
    for command in ["check", "build", "build --release"] {
        report(&format!("1,000 writes, {command}"), rebuild_times(&crates, command), "s");
    }
}

fn many_holes() {
    let crates = [10_000, 1000].map(|holes| {
        let template: String =
            HOLES.iter().cycle().take(holes).map(|(hole, ..)| format!("{hole} ")).collect();
        (
            OutsideCrate::new(&format!("holes_{holes}"), "2021", DEPENDENCY),
            program(&[format!("s_interp::s!({template:?})")]),
        )
    });
    for command in ["check", "build", "build --release"] {
        report(
            &format!("10,000 holes against 1,000, {command}"),
            rebuild_times(&crates, command),
            "s",
        );
    }
}

fn cold_build() {
    let crates =
        [("cold_s", DEPENDENCY, "s_interp::s!(\"$x\")"), ("cold_format", "", "format!(\"{x}\")")];
    for command in ["build", "build --release"] {
        let times = crates.map(|(name, dependency, call)| {
            fastest(&[(); 3].map(|()| {
                let outside = OutsideCrate::new(name, "2021", dependency);
                outside.write(
                    "src/main.rs",
                    format!("fn main() {{ let x = 1; println!(\"{{}}\", {call}); }}"),
                );
                seconds(&outside, &format!("{command} --target-dir cold"))
            }))
        });
        report(&format!("one call from cold, {command}"), times, "s");
    }
}

fn main() {
    let filter =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for (name, measure) in [
        ("call_sites", call_sites as fn()),
        ("write_sites", write_sites),
        ("many_holes", many_holes),
        ("cold_build", cold_build),
    ] {
        if name.contains(&filter) {
            measure();
        }
    }
}

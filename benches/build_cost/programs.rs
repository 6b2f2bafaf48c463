//! Generates one program twice: on our macro, and on the std macro that ours replaces.

use fastrand::Rng;

/// A hole as we write it, as `format!` does, and `format!`'s argument.
type Hole = (&'static str, &'static str, &'static str);

const PLAIN: [Hole; 10] = [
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
];
const DEBUG: [Hole; 2] = [("$[?]<user.tags>", "{:?}", "user.tags"), ("$[?]<name>", "{name:?}", "")];
const STYLED: [Hole; 5] = [
    ("$[.2f]<price>", "{price:.2}", ""),
    ("$[8.1f]<price * 2.0>", "{:8.1}", "price * 2.0"),
    ("$[08x]<user.id>", "{:08x}", "user.id"),
    ("$[-12s]<name>", "{name:<12}", ""),
    ("$[>6]<count>", "{count:>6}", ""),
];

const PRELUDE: &str = r#"
#![allow(unused_variables, unused_imports)]
use std::fmt::Write;
struct User { name: String, id: u64, admin: bool, address: std::net::Ipv4Addr, tags: Vec<u8> }
fn main() {
    let count = std::env::args().count() as i32;
    let user = User { name: "Bo".into(), id: 77, admin: count > 1, address: [10, 0, 0, 1].into(), tags: vec![1, 2] };
    for site in std::hint::black_box(SITES) {
        println!("{}", site("Ada", count, 66.6, &user));
    }
}
"#;

/// The arguments of `count` calls, for our macro and for std's. The shares of holes and specs are
/// those of real code, as docs/performance.md gives them.
pub fn real_mix(count: usize) -> [Vec<String>; 2] {
    let mut rng = Rng::with_seed(1);
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    for site in 0..count {
        let mut template = format!("at the site {site}");
        let mut format = template.clone();
        let mut arguments = String::new();
        let holes = match rng.u8(..100) {
            0..20 => 0,
            20..72 => 1,
            72..91 => 2,
            _ => rng.usize(3..=4),
        };
        for _ in 0..holes {
            let text = rng.choice([" ", ", ", ": ", " has the value ", " at "]).unwrap();
            let kinds: &[Hole] = match rng.u8(..100) {
                0..90 => &PLAIN,
                90..97 => &DEBUG,
                _ => &STYLED,
            };
            let (hole, placeholder, argument) = rng.choice(kinds).unwrap();
            template += &format!("{text}{hole}");
            format += &format!("{text}{placeholder}");
            arguments += &if argument.is_empty() { String::new() } else { format!(", {argument}") };
        }
        ours.push(format!("{template:?}"));
        theirs.push(format!("{format:?}{arguments}"));
    }
    [ours, theirs]
}

/// A template with `count` holes of every kind.
pub fn long_template(count: usize) -> String {
    let holes = PLAIN.iter().chain(&DEBUG).chain(&STYLED).cycle().take(count);
    holes.map(|(hole, ..)| format!("{hole} ")).collect()
}

/// A program that has a function for each body, and prints the strings that they return.
pub fn program(bodies: impl IntoIterator<Item = String>) -> String {
    let signature = "(name: &str, count: i32, price: f64, user: &User) -> String";
    let mut functions = String::new();
    let mut names = String::new();
    for (index, body) in bodies.into_iter().enumerate() {
        functions += &format!("fn site{index}{signature} {{ {body} }}\n");
        names += &format!("site{index},");
    }
    format!("{PRELUDE}{functions}static SITES: &[fn{signature}] = &[{names}];")
}

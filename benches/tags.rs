//! A query and a command, against the same ones built by hand:
//! `cargo bench -p s-interp-benches --bench tags`.

#[path = "support/ratios.rs"]
mod ratios;

use std::fmt::{Debug, Write};
use std::hint::black_box;
use std::process::Command;

use divan::Bencher;
use s_interp::s_command;

// A driver's trait would be called only when the query runs, so any trait will do.
s_interp::s_define_sql! {
    s_sql = "?", dyn Debug;
    s_pg = "$1", dyn Debug + Sync;
}

fn main() {
    ratios::run();
}

struct Search {
    name: String,
    age: u32,
    city: &'static str,
    ids: Vec<u64>,
}

type Use<'a> = &'a mut dyn FnMut(&str, &dyn Debug);

/// Checks that both contenders build the same query, and then times one of them.
fn measure(bencher: Bencher<'_, '_>, contender: &str, [by_hand, ours]: [fn(&Search, Use<'_>); 2]) {
    let search = Search { name: "Ada".into(), age: 36, city: "London", ids: vec![1, 2, 3, 4, 5] };
    let mut built = Vec::new();
    for build in [by_hand, ours] {
        build(&search, &mut |text, params| built.push(format!("{text} {params:?}")));
    }
    assert_eq!(built[0], built[1]);
    let build = if contender == ratios::OURS { ours } else { by_hand };
    bencher.bench_local(|| {
        build(black_box(&search), &mut |text, params| _ = black_box((text, params)))
    });
}

#[divan::bench(args = ["by-hand", "s-interp"], sample_size = 1024)]
fn query(bencher: Bencher<'_, '_>, contender: &str) {
    let by_hand = |s: &Search, run: Use<'_>| {
        let mut text =
            String::from("select * from users where name = ? and age > ? and city = ? and id in (");
        let mut params: Vec<&dyn Debug> = vec![&s.name, &s.age, &s.city];
        for (index, id) in s.ids.iter().enumerate() {
            text += if index == 0 { "?" } else { ", ?" };
            params.push(id);
        }
        text.push(')');
        run(&text, &params);
    };
    let ours = |s: &Search, run: Use<'_>| {
        let query = s_sql!(
            "select * from users where name = $<s.name> and age > $<s.age> and city = $<s.city> and id in ($[join ', ']<s.ids>)"
        );
        run(query.text(), &query.params());
    };
    measure(bencher, contender, [by_hand, ours]);
}

#[divan::bench(args = ["by-hand", "s-interp"], sample_size = 1024)]
fn numbered_query(bencher: Bencher<'_, '_>, contender: &str) {
    let by_hand = |s: &Search, run: Use<'_>| {
        let mut text = String::from(
            "select * from users where name = $1 and age > $2 and city = $3 and id in (",
        );
        let mut params: Vec<&(dyn Debug + Sync)> = vec![&s.name, &s.age, &s.city];
        for (index, id) in s.ids.iter().enumerate() {
            params.push(id);
            write!(text, "{}${}", if index == 0 { "" } else { ", " }, params.len()).unwrap();
        }
        text.push(')');
        run(&text, &params);
    };
    let ours = |s: &Search, run: Use<'_>| {
        let query = s_pg!(
            "select * from users where name = $<s.name> and age > $<s.age> and city = $<s.city> and id in ($[join ', ']<s.ids>)"
        );
        run(query.text(), &query.params());
    };
    measure(bencher, contender, [by_hand, ours]);
}

#[divan::bench(args = ["by-hand", "s-interp"], sample_size = 1024)]
fn command(bencher: Bencher<'_, '_>, contender: &str) {
    let (message, name, files) = black_box(("Fix the parser", "Ada", ["src/lib.rs", "README.md"]));
    let by_hand = || {
        let mut git = Command::new("git");
        git.arg("commit").arg("-m").arg(message).arg(format!("--author={name}")).args(files);
        git
    };
    let ours = || s_command!("git commit -m $message --author=$name $[join ' ']<files>");
    assert_eq!(format!("{:?}", by_hand()), format!("{:?}", ours()));
    bencher.bench_local(|| {
        drop(black_box(if contender == ratios::OURS { ours() } else { by_hand() }))
    });
}

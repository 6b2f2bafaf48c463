//! Runs each program in `examples`.

use std::process::{Command, Output};

fn run(example: &str, arguments: &[&std::path::Path]) -> Output {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--all-features", "--example", example]).args(arguments);
    cargo.output().unwrap()
}

fn printed(example: &str) -> String {
    let output = run(example, &[]);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn hello() {
    assert_eq!(printed("hello"), "Hello Ada, 42.00\n");
}

#[test]
fn html_report() {
    let expected = r#"<h1>Today</h1>
<table>
    <tr>
        <td>Ada</td>
        <td>tea<br>jam</td>
        <td>6.60</td>
    </tr>
    <tr class="large">
        <td>Bo &amp; Cy</td>
        <td>oven</td>
        <td>1,204.50</td>
        <td>&lt;urgent&gt;</td>
    </tr>
</table>
<h1>Tomorrow</h1>
<p>No orders.</p>
"#;
    assert_eq!(printed("html_report"), expected);
}

#[test]
fn code_generator() {
    let expected = "\
pub mod api {
    pub struct User {
        pub id: u32,
        pub name: String,
    }

    /// What a client sends.
    pub mod messages {
        pub struct Ping;

        pub struct Login {
            pub user: super::User,
        }
    }
}
";
    assert_eq!(printed("code_generator"), expected);
}

#[test]
#[cfg(unix)]
fn command() {
    assert_eq!(printed("command"), "[--title=it's $HOME; really]\n[a b.txt]\n[*.rs]\n");
}

#[test]
fn mail_merge() {
    let letter = |name, count, total| {
        format!(
            "---\nDear {name},\n\nyour order of {count} items comes to ${total}.\nYours, Bo at Cash & $ave\n"
        )
    };
    let letters = letter("Ada", "3", "66.60") + &letter("$<clerk>", "1,200", "15,000.00");
    assert_eq!(printed("mail_merge"), format!("still open: name, count, total, clerk\n{letters}"));
}

#[test]
fn parameter_sweep() {
    let deck = |length: f64| {
        let (moment, elements) = (500.0 * length / 4.0, (length / 0.3).ceil());
        format!(
            "! A beam of {length} m under 500 N\nlength   = {length:8.3}\nmoment   = {moment:8.1}\nelements = {elements}\n"
        )
    };
    assert_eq!(printed("parameter_sweep"), deck(1.0) + &deck(2.5));
}

#[test]
fn report() {
    let steps = "after mean    (10 + 20) / 2 + sd^2\nafter \\bsd\\b  (10 + 20) / 2 + 2^2";
    assert_eq!(printed("report"), format!("(mean) / 2 + sd^2\n{steps}\n= 19\n"));
}

/// Checks that each line starts with a time, and gives the rest, less the place of a panic.
pub fn entries(log: &[u8]) -> Vec<String> {
    let entry = |line: &str| {
        let (time, rest) = line.split_once(" - ").unwrap();
        assert_eq!(time.replace(|c: char| c.is_ascii_digit(), "0"), "0000-00-00 00:00:00.000");
        match rest.split_once(" at examples") {
            Some((start, place)) => format!("{start}: {}", place.split_once(": ").unwrap().1),
            None => rest.to_owned(),
        }
    };
    std::str::from_utf8(log).unwrap().lines().map(entry).collect()
}

#[test]
fn logging() {
    let folder = tempfile::tempdir().unwrap();
    let output = run("logging", &[folder.path()]);
    assert_eq!(output.status.code(), Some(101), "{output:?}");

    let file = |name| std::fs::read(folder.path().join(name)).unwrap();
    let (debug, info) = ("DEBUG - free = 3.25", "INFO - User Ada has logged in");
    let warning = "WARN - the disk is nearly full: 3.2% is free";
    let errors = [
        "ERROR - panicked: the worker gave up",
        "ERROR - CRITICAL: cannot go on without the worker of Ada",
        "ERROR - panicked: cannot go on without the worker of Ada",
    ];
    assert_eq!(entries(&output.stdout), [&[info][..], &errors].concat());
    assert_eq!(entries(&file("problems.log")), [&[warning][..], &errors].concat());
    assert_eq!(entries(&file("all.log")), [&[debug, info, warning][..], &errors].concat());
    assert_eq!(file("audit.csv"), b"INFO,\"User Ada has logged in\"\n");
}

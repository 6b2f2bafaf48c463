//! Random documents, against the toml crate.

use fastrand::Rng;
use toml::Value;

use crate::values::document::Node;

const CASES: usize = 20_000;

fn is_same(ours: &Node, theirs: &Value) -> bool {
    match (ours, theirs) {
        (Node::Text(text), Value::String(other)) => text == other,
        (Node::Text(text), Value::Boolean(flag)) => *text == flag.to_string(),
        (Node::Text(text), Value::Datetime(time)) => *text == time.to_string(),
        (Node::Number(text), Value::Integer(number)) => *text == number.to_string(),
        (Node::Number(text), Value::Float(number)) => text.parse() == Ok(*number),
        (Node::List(items), Value::Array(others)) => {
            items.len() == others.len()
                && items.iter().zip(others).all(|(item, other)| is_same(item, other))
        }
        (Node::Map(entries), Value::Table(table)) => {
            let has = |(key, other): (&String, _)| {
                ours.child(key).is_some_and(|value| is_same(value, other))
            };
            entries.len() == table.len() && table.iter().all(has)
        }
        _ => false,
    }
}

/// Returns whether the text is valid.
fn compare(text: &str) -> bool {
    match (super::parse(text), text.parse::<toml::Table>()) {
        (Ok(ours), Ok(theirs)) => assert!(is_same(&ours, &Value::Table(theirs)), "{text:?}"),
        (Err(_), Err(_)) => return false,
        (Ok(_), Err(error)) => panic!("{text:?} is accepted: {error}"),
        (Err(error), Ok(_)) => panic!("{text:?} is refused: {}", error.cause),
    }
    true
}

fn key(rng: &mut Rng) -> String {
    let parts: Vec<_> =
        (0..rng.usize(1..4)).map(|_| rng.choice(["a", "b", "'a'", " b "]).unwrap()).collect();
    parts.join(".")
}

fn value(rng: &mut Rng) -> String {
    let scalars = [
        "1",
        "-1_0.5e3",
        "0xff",
        "true",
        "'x'",
        r#""\u00e9""#,
        "'''\nx'''",
        "2020-01-02 03:04:05.6",
        "03:04",
    ];
    let separator = rng.choice([",", " , ", ",\n", " # c\n,"]).unwrap();
    let count = rng.usize(..3);
    match rng.u8(..8) {
        0 => format!("[{}]", (0..count).map(|_| value(rng)).collect::<Vec<_>>().join(separator)),
        1 => format!(
            "{{{}}}",
            (0..count).map(|_| assignment(rng)).collect::<Vec<_>>().join(separator)
        ),
        _ => rng.choice(scalars).unwrap().to_owned(),
    }
}

fn assignment(rng: &mut Rng) -> String {
    format!("{} = {}", key(rng), value(rng))
}

fn document(rng: &mut Rng) -> String {
    let line = |rng: &mut Rng| match rng.u8(..4) {
        0 => format!("[{}]\n", key(rng)),
        1 => format!("[[{}]] # c\r\n", key(rng)),
        _ => assignment(rng) + "\n",
    };
    (0..rng.usize(..6)).map(|_| line(rng)).collect()
}

#[test]
fn keys_and_tables_follow_the_same_rules() {
    let mut rng = Rng::with_seed(1);
    let valid = (0..CASES).filter(|_| compare(&document(&mut rng))).count();
    assert!((CASES / 4..CASES * 9 / 10).contains(&valid), "{valid}");
}

#[test]
fn a_damaged_document_is_judged_alike() {
    let mut rng = Rng::with_seed(2);
    let marks =
        ["", "", " ", "\n", "\r", ".", ",", "=", "[", "]", "{", "}", "#", "'", "\"", "1", "\u{1}"];
    let mut damaged = || {
        let mut text = document(&mut rng) + "\n";
        let at = rng.usize(..text.len());
        text.replace_range(at..at + rng.usize(..2), rng.choice(marks).unwrap());
        text
    };
    let valid = (0..CASES).filter(|_| compare(&damaged())).count();
    assert!((CASES / 20..CASES / 2).contains(&valid), "{valid}");
}

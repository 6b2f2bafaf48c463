//! Text is copied in blocks whose sizes depend on its length, so this tries each length. A literal
//! has only one, so it calls what the macros call.

use std::path::Path;

use s_interp::__private::{
    Arg, AsDebug, AsInteger, Message, debug, integer, plain, push, string, string_of_one,
    string_of_plain,
};
use s_interp_runtime::layout::pack;
use s_interp_runtime::style::{Align, Notation, Style};

/// No two bytes that are near each other are the same, so one in the wrong place shows.
fn text(len: usize, first: usize) -> String {
    let letters = (first..).map(|index| char::from(b'#' + (index % 53) as u8));
    match len {
        0..2 => letters.take(len).collect(),
        _ => letters.take(len - 2).chain(['é']).collect(),
    }
}

fn check(before: &str, arg: Arg<'_>, shown: &str, after: &str) {
    let (layout, expected) = (pack([before, after]), [before, shown, after].concat());
    assert_eq!(string_of_one(&layout, &[arg]), expected);
    assert_eq!(string_of_plain(&layout, &[arg]), expected);
    assert_eq!(string(&layout, &[arg]), expected);
    assert_eq!(Message(&layout, [arg]).to_string(), expected);
    for spare in [0, 40] {
        let mut pushed = String::with_capacity(expected.len() + spare);
        push(&mut pushed, &layout, &[arg]);
        assert_eq!(pushed, expected);
    }
}

#[test]
fn literal_text_of_each_length() {
    let hex = Style::new(' ', Align::Right, Notation::Hex).0;
    let (word, number, path) = (&"word", &i64::MIN, &Path::new("some/where"));
    let (quoted, in_hex) = (AsDebug(word), AsInteger(hex, number));
    let values = [
        (plain::<1, _, _>(&word), word.to_string()),
        (debug(&quoted), format!("{word:?}")),
        (plain::<1, _, _>(&number), number.to_string()),
        (integer::<1, _>(&in_hex), format!("{number:x}")),
        (plain::<1, _, _>(&path), path.display().to_string()),
    ];
    for (before, after) in (0..140).flat_map(|len| [(len, 0), (0, len), (len, 33), (17, len)]) {
        for (arg, shown) in &values {
            check(&text(before, 0), *arg, shown, &text(after, 7));
        }
    }
}

/// An empty `String` has a dangling pointer, which must not reach `memcpy`.
#[test]
fn an_empty_string() {
    let empty = String::new();
    assert_eq!([s_interp::s!("a$empty"), s_interp::s!("$empty$empty$<1>")], ["a", "1"]);
}

#[test]
fn a_value_of_each_length() {
    for len in (0..140).chain(440..560).chain(1980..2100) {
        for value in [&text(len, 3), &text(len + 2, 3)[..len].to_owned()] {
            check("<", plain::<1, _, _>(&value), value, ">");
            check("", plain::<1, _, _>(&Path::new(value)), value, ".");
            check("", debug(&AsDebug(value)), &format!("{value:?}"), "");
        }
    }
}

//! The macros beside `s!`. What the printing ones print is checked in `tests/user_builds`.

use std::fmt::{self, Write as _};
use std::io::{self, Write as _};

use s_interp::{s, s_args, s_assert, s_define, s_panic, s_push, s_todo, s_write, s_writeln};

use crate::panic_message;

include!("../support/table.rs");

s_define!(s_format = format);

#[test]
fn all_give_the_same_text() {
    macro_rules! check {
        ($expected:expr, $($template:tt)*) => {
            assert_eq!(s!($($template)*), $expected);
            let stored = s_args!($($template)*);
            assert_eq!([stored.to_string(), stored.to_string()], [$expected; 2]);
            let (mut text, mut bytes) = (String::from("^"), Vec::new());
            s_push!(&mut text, $($template)*);
            s_write!(text, $($template)*).unwrap();
            s_writeln!(&mut text, $($template)*).unwrap();
            assert_eq!(text, format!("^{0}{0}{0}\n", $expected));
            s_write!(&mut bytes, $($template)*).unwrap();
            s_writeln!(bytes, $($template)*).unwrap();
            assert_eq!(bytes, format!("{0}{0}\n", $expected).as_bytes());
            assert_eq!(panic_message(|| s_panic!($($template)*)), $expected);
            assert_eq!(panic_message(|| s_assert!(text.is_empty(), $($template)*)), $expected);
            assert_eq!(panic_message(|| s_todo!($($template)*)), panic_message(|| todo!("{}", $expected)));
            assert_eq!(s_format!($($template)*), $expected);
        };
    }
    for_each_template!(check);
}

#[test]
fn arrays_share_lets_and_named_values() {
    let mut calls = 0;
    let texts: [String; 3] = s!(
        ["$<let z = n * 2;>$n", "$z", "",],
        n = {
            calls += 1;
            3
        }
    );
    assert_eq!((texts, calls), (["3", "6", ""].map(String::from), 1));
    assert_eq!(s!([]), [""; 0]);
    assert_eq!(
        s!(
            #[delim("{", "}")]
            ["{1}", "$a {2}"]
        ),
        ["1", "$a 2"]
    );
}

#[test]
fn push_takes_any_mutable_string() {
    let mut text = String::from("ab");
    s_push!(&mut text, "$<text.len()>");
    let reference = &mut text;
    s_push!(reference, "$<let len = reference.len(); len>");
    s_push!(reference, "$<1>$<let n = 2; n>");
    let lock = std::sync::Mutex::new(text);
    s_push!(&mut lock.lock().unwrap(), "$<3>$<let n = 4; n>");
    assert_eq!(lock.into_inner().unwrap(), "ab231234");
}

#[test]
fn push_adds_nothing_if_a_hole_leaves_early() {
    fn append(text: &mut String, value: Option<u8>) -> Option<()> {
        s_push!(text, "a$<1>b$<let value = value?; value>");
        Some(())
    }
    let mut text = String::from("^");
    assert_eq!([append(&mut text, None), append(&mut text, Some(2))], [None, Some(())]);
    assert_eq!(text, "^a1b2");
}

#[test]
fn a_writers_error_comes_back() {
    struct Full;
    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert_eq!([s_write!(Full, "$[d]<1>"), s_writeln!(Full)], [Err(fmt::Error); 2]);
    let error = s_write!(&mut [0_u8; 2][..], "$[5d]<1>").unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
}

#[test]
fn a_const_fn_can_panic_as_in_std() {
    const fn check(is_fixed: bool, message: &str) {
        if is_fixed { s_panic!("fixed") } else { s_panic!("$message") }
    }
    assert_eq!(
        [true, false].map(|is_fixed| panic_message(|| check(is_fixed, "given"))),
        ["fixed", "given"]
    );
}

#[test]
fn forms_without_a_template() {
    let mut text = String::new();
    s_writeln!(text).and_then(|()| s_writeln!(text,)).unwrap();
    s_write!(text, "$<text.len()>").unwrap();
    assert_eq!(text, "\n\n2");
    assert_eq!(panic_message(|| s_panic!()), panic_message(|| panic!()));
}

#[test]
fn push_lets_every_hole_read_the_string_as_it_was() {
    struct Page {
        text: String,
        number: u8,
    }
    let mut t = String::from("ab");
    s_push!(&mut t, "$<t.len()> $<let n = 2; n> $<t.len()>");
    s_push!(&mut t, " $t", t = 5);
    let mut page = Page { text: t, number: 7 };
    s_push!(&mut page.text, " $<page.number> $<let len = page.text.len(); len>");
    assert_eq!(page.text, "ab2 2 2 5 7 9");
}

#[test]
fn push_adds_nothing_if_a_display_panics() {
    struct Panicking;
    impl fmt::Display for Panicking {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            panic!("no text")
        }
    }
    for (len, capacity) in [(3, 0), (600, 0), (600, 5000), (5000, 600)] {
        let (value, mut text) = ("x".repeat(len), String::with_capacity(capacity) + "^");
        let mut target = std::panic::AssertUnwindSafe(&mut text);
        assert_eq!(panic_message(move || s_push!(&mut target, "$value$Panicking")), "no text");
        assert_eq!(text, "^");
    }
}

#[test]
fn a_const_fn_can_panic_with_any_string() {
    struct Reason {
        why: &'static str,
    }
    impl Reason {
        const M: &'static str = "constant";
        const fn why(&self) -> &str {
            self.why
        }
        const fn fail(&self, how: u8) {
            s_assert!(how != 0, "$<self.why()>");
            if how == 1 { s_panic!("$<Self::M>") } else { s_panic!("$<self.why>") }
        }
    }
    let reason = Reason { why: "field" };
    assert_eq!(
        [0, 1, 2].map(|how| panic_message(|| reason.fail(how))),
        ["field", "constant", "field"]
    );
    assert_eq!(panic_message(|| s_panic!("$<reason.why[1..]>")), "ield");
}

#[test]
fn a_const_fn_can_panic_with_a_named_value() {
    const fn fail() {
        s_panic!("$m", m = "nine")
    }
    assert_eq!(panic_message(fail), "nine");
}

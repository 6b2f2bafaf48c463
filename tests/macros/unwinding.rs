//! Unwinds from each point where printing can panic or runs the user's code. The buffer's invariants
//! must hold there, since a `Display` may catch the panic and go on. CI runs this under valgrind.

use std::fmt::{self, Display, Formatter, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use s_interp::{s, s_push, s_write};

/// Sizes around the ends of both stack buffers.
const LENGTHS: [usize; 8] = [0, 20, 470, 490, 520, 2010, 2040, 5000];

/// Unwinds without the panic hook, which would print.
fn unwind() -> ! {
    resume_unwind(Box::new(()))
}

fn unwinds(work: impl FnOnce()) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

/// Panics in one of its writes, and takes all the others.
struct Fragile {
    text: String,
    writes_before_panic: usize,
}

impl Write for Fragile {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.writes_before_panic = self.writes_before_panic.wrapping_sub(1);
        if self.writes_before_panic == usize::MAX {
            unwind();
        }
        self.text.write_str(text)
    }
}

/// Writes its text and then panics.
struct Panicking<'a>(&'a str);

impl Display for Panicking<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)?;
        unwind()
    }
}

/// Catches a panic of the value, and goes on writing to the same formatter.
struct Catching<T>(T);

impl<T: Display> Display for Catching<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        assert!(unwinds(|| _ = self.0.fmt(f)));
        f.write_str("|caught")
    }
}

#[test]
fn a_writer_panics_in_each_write() {
    for text in LENGTHS.map(|len| "é".repeat(len / 2)) {
        let (ip, list) = (std::net::Ipv4Addr::LOCALHOST, [&text, &text]);
        let expected = format!("<{text}{:3000}{text:?}{ip}{text},{text}{ip:>600}>", 1.5);
        for writes_before_panic in 0.. {
            let mut out = Fragile { text: String::new(), writes_before_panic };
            let has_unwound = unwinds(|| {
                s_write!(out, "<$text$[3000.1f]<1.5>$[?]<text>$ip$[join ',']<list>$[600s]<ip>>")
                    .unwrap();
            });
            assert!(expected.starts_with(&out.text) && has_unwound == (out.text != expected));
            if !has_unwound {
                break;
            }
        }
    }
}

#[test]
fn a_display_catches_a_panic_and_goes_on() {
    for (before, inside) in LENGTHS.into_iter().flat_map(|one| LENGTHS.map(|other| (one, other))) {
        let (before, inside) = ("é".repeat(before / 2), "ü".repeat(inside / 2));
        let value = Catching(Panicking(&inside));
        let expected = format!("{before}{value}{value}.");
        assert_eq!(s!("$before$value$[1s]<value>."), expected);
        for capacity in [0, 600, 20_000] {
            let mut pushed = String::with_capacity(capacity) + "^";
            s_push!(&mut pushed, "$before$value$[join '']<[&value]>.");
            assert_eq!(pushed, format!("^{expected}"));
        }
    }
}

#[test]
fn an_iterator_panics_between_items() {
    for text in LENGTHS.map(|len| "é".repeat(len / 2)) {
        let items = (0..3).map(|index| if index < 2 { &*text } else { unwind() });
        let mut pushed = String::from("^");
        assert!(unwinds(|| s_push!(&mut pushed, "a$[join ',']<items>")));
        assert!(unwinds(|| _ = s!("a$[join ',']<items>")));
        assert_eq!(pushed, "^");
    }
}

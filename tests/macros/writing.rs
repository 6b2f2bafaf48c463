//! How text reaches a writer.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Display, Formatter, Write as _};
use std::io::{self, Write as _};
use std::path::Path;

use s_interp::{s_write, s_writeln};

/// Keeps each write apart, and fails from the write after the `limit`.
struct Sink<'a> {
    writes: &'a RefCell<Vec<String>>,
    limit: usize,
}

impl io::Write for Sink<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut writes = self.writes.borrow_mut();
        writes.push(String::from_utf8(bytes.to_vec()).unwrap());
        if writes.len() > self.limit {
            Err(io::ErrorKind::BrokenPipe.into())
        } else {
            Ok(bytes.len())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Shown<F>(F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Shown<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        (self.0)(f)
    }
}

fn shown(show: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    Shown(show)
}

#[test]
#[allow(clippy::unnecessary_literal_unwrap)]
fn a_line_of_known_types_is_one_write() {
    let (writes, name, path) = (RefCell::default(), "x".repeat(1500), Path::new("a/b"));
    let mut sink = Sink { writes: &writes, limit: 9 };
    s_writeln!(sink, "$name: $<-1> $[.1f]<2> $[?]<\"q\"> $[>3]<'c'> $<1.5> $path $n", n = true)
        .unwrap();
    s_writeln!(sink, "$<let n = 1; n> $<Some(1).unwrap()>").unwrap();
    s_writeln!(sink, "text").unwrap();
    assert_eq!(
        writes.take(),
        [&format!("{name}: -1 2.0 \"q\"   c 1.5 a/b true\n"), "1 1\n", "text\n"]
    );
}

#[test]
fn a_line_with_a_list_of_known_types_is_one_write() {
    let writes = RefCell::default();
    s_writeln!(Sink { writes: &writes, limit: 9 }, "$[join ',']<1..4> $[join '']<['a', 'b']>.")
        .unwrap();
    assert_eq!(writes.take(), ["1,2,3 ab.\n"]);
}

#[test]
fn a_line_is_one_write_under_debug_and_behind_pointers() {
    use std::borrow::Cow;
    use std::path::PathBuf;
    use std::rc::Rc;
    use std::sync::Arc;

    let writes = RefCell::default();
    macro_rules! check {
        ($template:literal, $($format:tt)+) => {
            s_writeln!(Sink { writes: &writes, limit: 9 }, $template).unwrap();
            assert_eq!(writes.take(), [format!($($format)+) + "\n"]);
        };
    }
    let (x, c, arc, rc) = (-1.25, '\n', Arc::<str>::from("a"), Rc::<str>::from("r"));
    let (cow, paths) = (Cow::from(Path::new("a/b")), ["a", "b"].map(PathBuf::from));
    check!("t = $[?]<x> s", "t = {x:?} s");
    check!("$[?]<c> $[.1?]<x> $[#x?]<255> $[:e]<15>", "{c:?} {x:.1?} {:#x?} {:e}", 255, 15);
    check!("<$arc $[?]<arc> $rc $[>3]<rc>>", "<{arc} {arc:?} {rc} {rc:>3}>");
    check!("<$cow $[?]<cow> $[5s]<cow> $[>5]<cow>>", "<a/b {cow:?}   a/b   a/b>");
    check!("<$[join ',']<paths> $[? join ',']<[&*cow]> $[join ',']<[&cow]>>", "<a,b {cow:?} a/b>");
    check!("$x", "{x}");
    check!("$<-7>", "-7");
}

#[test]
fn the_writers_error_stops_the_rest() {
    let (writes, runs, long) = (RefCell::default(), Cell::new(0), "x".repeat(5000));
    let counted = shown(|_| {
        runs.set(runs.get() + 1);
        Ok(())
    });
    let mut sink = Sink { writes: &writes, limit: 0 };
    let errors = [
        s_write!(sink, "a$<1>$counted"),
        s_write!(sink, "$long$long$<1>"),
        s_write!(sink, "a$[5s]<counted>"),
    ];
    assert_eq!(errors.map(|error| error.unwrap_err().kind()), [io::ErrorKind::BrokenPipe; 3]);
    assert_eq!((writes.take().len(), runs.get()), (3, 0));
}

#[test]
fn what_came_before_a_failing_display_is_written() {
    let failing = shown(|f| f.write_str("b").and(Err(fmt::Error)));
    macro_rules! check {
        ($expected:literal, $($template:tt)*) => {
            let mut text = String::new();
            assert_eq!((s_write!(text, $($template)*), &*text), (Err(fmt::Error), $expected));
        };
    }
    check!("a1b", "a$<1>$failing$<2>c");
    check!("a1.0b", "a$[.1f]<n>$failing c", n = 1);
    check!("a2b", "a$<n + 1>$failing c", n = 1);
    check!("a1b", "a$<let n = 1; n>$failing$<let m = 2; m>");
    check!(
        " ab",
        #[indent_values]
        " a$failing c"
    );
    check!(
        "aB",
        #[escape(str::to_uppercase)]
        "a$failing c"
    );
    check!("ab", "a$[join ',']<[&failing, &failing]> c");
    check!("a", "a$[5s]<failing> c");
}

#[test]
fn a_display_runs_in_order() {
    let writes = RefCell::<Vec<String>>::default();
    let so_far = shown(|f| {
        let text = writes.borrow().concat();
        write!(f, "({text})")
    });
    s_write!(Sink { writes: &writes, limit: 99 }, "a$<1>$so_far b$so_far").unwrap();
    assert_eq!(writes.take().concat(), "a1(a1) b(a1(a1) b)");
}

#[test]
fn a_display_or_a_list_may_be_endless() {
    let endless = shown(|f| {
        loop {
            f.write_str("y")?;
        }
    });
    let mut bytes = [0; 10_000];
    assert!(s_write!(&mut bytes[..], "a$endless").is_err() && bytes.ends_with(b"yy"));
    assert!(
        s_write!(&mut bytes[..], "$[join '']<std::iter::repeat('z')>").is_err()
            && bytes.ends_with(b"zz")
    );
}

#[test]
fn a_recursive_display_needs_at_most_twice_the_stack() {
    thread_local!(static DEEPEST: Cell<usize> = const { Cell::new(0) });
    #[inline(never)]
    fn note_depth() -> fmt::Result {
        let marker = 0_u8;
        DEEPEST.set((&raw const *std::hint::black_box(&marker)).addr());
        Ok(())
    }
    macro_rules! bytes_per_level {
        (|$f:ident, $n:ident, $inner:ident| $write:expr) => {{
            struct Nested(usize);
            impl Display for Nested {
                fn fmt(&self, $f: &mut Formatter<'_>) -> fmt::Result {
                    let Some($n) = self.0.checked_sub(1) else { return note_depth() };
                    let $inner = Nested($n);
                    $write
                }
            }
            let [shallow, deep] =
                [1, 101].map(|levels| (Nested(levels).to_string(), DEEPEST.get()).1);
            shallow.abs_diff(deep) / 100
        }};
    }
    let pairs = [
        (
            bytes_per_level!(|f, n, inner| s_write!(f, "($n $inner)")),
            bytes_per_level!(|f, n, inner| write!(f, "({n} {inner})")),
        ),
        (
            bytes_per_level!(|f, n, inner| s_write!(f, "($inner)")),
            bytes_per_level!(|f, n, inner| write!(f, "({inner})")),
        ),
        (
            bytes_per_level!(|f, n, inner| s_write!(f, "$<Nested(0)> $<Nested(0)> $inner.")),
            bytes_per_level!(|f, n, inner| write!(f, "{} {} {inner}.", Nested(0), Nested(0))),
        ),
    ];
    assert!(pairs.iter().all(|&(ours, theirs)| ours <= 2 * theirs), "{pairs:?}");
}

//! The print loop, which has the `unsafe` code: any text and values, to each destination, also with
//! writers and values that fail or panic.

#![no_main]

mod rust_specs;

use std::fmt::{self, Display, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use s_interp::__private::{self as runtime, Arg};
use s_interp::{s, s_args, s_push};
use s_interp_runtime::layout;

/// Text, and how often to repeat it, so that short inputs reach past every buffer's end.
type Repeated<'a> = (&'a str, u16);

/// The text before it, which kind of value it is, and the makings of that value.
type Hole<'a> = (Repeated<'a>, u8, Repeated<'a>, i64);

fn repeated((text, count): Repeated<'_>) -> String {
    text.repeat(if count & 1 == 0 { 1 } else { usize::from(count) % 5000 / text.len().max(1) })
}

/// Unwinds without the panic hook, with which the fuzzer would abort.
fn unwind() -> ! {
    resume_unwind(Box::new(()))
}

/// A user-defined type that writes in several pieces. At a `!` it panics and catches that panic.
struct UserDefined<'a>(&'a str);

impl Display for UserDefined<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.split_inclusive(' ').try_for_each(|word| {
            if word.contains('!') {
                _ = catch_unwind(|| s!("$word$<Broken(true)>"));
            }
            out.write_str(word)
        })
    }
}

/// A value that panics, or else fails.
struct Broken(bool);

impl Display for Broken {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 { unwind() } else { Err(fmt::Error) }
    }
}

/// Fails or panics once it would hold more than `room` bytes.
struct Limited {
    text: String,
    room: usize,
    panics: bool,
}

impl Write for Limited {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        match self.room.checked_sub(text.len()) {
            Some(room) => self.room = room,
            None if self.panics => unwind(),
            None => return Err(fmt::Error),
        }
        self.text.write_str(text)
    }
}

fn any_layout(holes: &[Hole<'_>], last: &str, spare: usize) {
    let texts: Vec<_> = holes.iter().map(|hole| (repeated(hole.0), repeated(hole.2))).collect();
    let values: Vec<_> = (holes.iter().zip(&texts))
        .map(|(&(_, kind, _, n), (_, text))| {
            (kind, text, UserDefined(text), n, f64::from_bits(n as u64))
        })
        .collect();
    let references: Vec<_> = values.iter().map(|(_, a, b, c, d)| (*a, b, c, d)).collect();
    let quoted: Vec<_> = texts.iter().map(|(_, text)| runtime::AsDebug(text)).collect();
    let mut expected = String::new();
    let mut args = Vec::<Arg<'_>>::new();
    for (((before, _), (kind, ..)), (text, user_defined, n, x)) in
        texts.iter().zip(&values).zip(&references)
    {
        let (arg, shown) = match kind % 5 {
            0 => (runtime::plain::<1, _, _>(text), text.to_string()),
            1 => (runtime::debug(&quoted[args.len()]), format!("{text:?}")),
            2 => (runtime::plain::<1, _, _>(user_defined), text.to_string()),
            3 => (runtime::plain::<1, _, _>(n), n.to_string()),
            _ => (runtime::plain::<1, _, _>(x), x.to_string()),
        };
        args.push(arg);
        expected.extend([&**before, &shown]);
    }
    expected += last;
    // A box has no spare capacity, so the sanitizer sees a read past its end.
    let layout =
        layout::pack(texts.iter().map(|(before, _)| &**before).chain([last])).into_boxed_str();

    assert_eq!(runtime::string(&layout, &args), expected);
    if let [only] = args[..] {
        assert_eq!(runtime::string_of_one(&layout, &[only]), expected);
    }
    let mut pushed = String::with_capacity(spare) + "é";
    runtime::push(&mut pushed, &layout, &args);
    assert_eq!(pushed.strip_prefix('é'), Some(&*expected));
    assert_eq!(runtime::string_of_plain(&layout, &args), expected);

    let with_panic = [&args[..], &[Arg::UserDefined(&Broken(true))]].concat();
    let longer = layout::pack(texts.iter().map(|(before, _)| &**before).chain([last, ""]));
    assert!(
        catch_unwind(AssertUnwindSafe(|| runtime::push(&mut pushed, &longer, &with_panic)))
            .is_err()
    );
    assert_eq!(pushed.strip_prefix('é'), Some(&*expected));

    // A message has a fixed number of values, so the others are left out.
    let Some((&first_three, _)) = args.split_first_chunk::<3>() else { return };
    let layout = layout::pack(texts[..3].iter().map(|(before, _)| &**before).chain([last]));
    let message = runtime::Message(&layout, first_three);
    let expected = runtime::string(&layout, &first_three);
    let mut out = Limited { text: String::new(), room: spare, panics: spare % 2 == 0 };
    let result = catch_unwind(AssertUnwindSafe(|| write!(out, "{message}")));
    assert_eq!(matches!(result, Ok(Ok(()))), expected.len() <= spare);
    assert!(expected.starts_with(&out.text) && (expected.len() > spare || out.text == expected));

    let mut text = String::new();
    let broken = Broken(spare % 3 == 0);
    let result =
        catch_unwind(AssertUnwindSafe(|| s_interp::s_write!(text, "$message$[9s]<broken>.")));
    assert!(!matches!(result, Ok(Ok(()))) && text == expected);
}

fn specs(text: &str, n: i64, w: usize, p: usize) {
    let x = n as f64 / 1e5;
    let wide = i128::from(n) << (p % 64);
    let list = [text, "", text];
    macro_rules! same {
        ($template:literal, $($format:tt)+) => {
            let expected = format!($($format)+);
            let mut pushed = String::with_capacity(w);
            s_push!(&mut pushed, $template);
            assert_eq!([s!($template), s_args!($template).to_string(), pushed], [&*expected; 3]);
        };
    }
    same!("<$[é^{w}.{p}]<text>>", "<{text:é^w$.p$}>");
    same!("<$[:#010x]<n as u64>>", "<{:#010x}>", n as u64);
    same!("$[+0{w}d]<n> $[:#{w}b]<wide> $wide", "{n:+0w$} {wide:#w$b} {wide}");
    same!("$[{w}.{p}f]<x> $[.5f]<x>", "{x:w$.p$} {x:.5}");
    same!("$[join ', ']<list>", "{}", list.join(", "));
}

libfuzzer_sys::fuzz_target!(|input: (u16, u16, u8, i64, Repeated<'_>, Vec<Hole<'_>>)| {
    let (choice, size, precision, n, text, holes) = input;
    let size = usize::from(size) % 5000;
    let text = repeated(text);
    any_layout(&holes, &text, size);
    specs(&text, n, size, precision.into());
    let case = rust_specs::Case { choice: choice.into(), width: size, precision: precision.into() };
    case.check(&text, n);
});

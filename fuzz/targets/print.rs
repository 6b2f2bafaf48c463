//! The print loop, which has the `unsafe` code: any text and values, to each destination.

#![no_main]

use std::fmt::{self, Display, Write};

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

/// A type that the runtime does not know, and that writes in several pieces.
struct Foreign<'a>(&'a str);

impl Display for Foreign<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.split_inclusive(' ').try_for_each(|word| out.write_str(word))
    }
}

/// Fails once it would hold more than `room` bytes.
struct Sink {
    text: String,
    room: usize,
}

impl Write for Sink {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.room = self.room.checked_sub(text.len()).ok_or(fmt::Error)?;
        self.text.write_str(text)
    }
}

fn any_layout(holes: &[Hole<'_>], last: &str, spare: usize) {
    let texts: Vec<_> = holes.iter().map(|hole| (repeated(hole.0), repeated(hole.2))).collect();
    let values: Vec<_> = (holes.iter().zip(&texts))
        .map(|(&(_, kind, _, n), (_, text))| {
            (kind, text, Foreign(text), n, f64::from_bits(n as u64))
        })
        .collect();
    let references: Vec<_> = values.iter().map(|(_, a, b, c, d)| (*a, b, c, d)).collect();
    let quoted: Vec<_> = texts.iter().map(|(_, text)| runtime::AsDebug(text)).collect();
    let (mut expected, mut args) = (String::new(), Vec::<Arg<'_>>::new());
    for (((before, _), (kind, ..)), (text, foreign, n, x)) in
        texts.iter().zip(&values).zip(&references)
    {
        let (arg, shown) = match kind % 5 {
            0 => (runtime::plain::<1, _, _>(text), text.to_string()),
            1 => (runtime::debug(&quoted[args.len()]), format!("{text:?}")),
            2 => (runtime::plain::<1, _, _>(foreign), text.to_string()),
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
    let mut sink = Sink { text: String::new(), room: spare };
    let lazy = runtime::Lazy { values: (), show: |_, out| runtime::display(out, &layout, &args) };
    assert_eq!(write!(sink, "{lazy}").is_ok(), expected.len() <= spare);
    assert!(expected.starts_with(&sink.text) && (expected.len() > spare || sink.text == expected));
}

fn specs(text: &str, n: i64, w: usize, p: usize) {
    let (x, wide, list) = (n as f64 / 1e5, i128::from(n) << (p % 64), [text, "", text]);
    macro_rules! same {
        ($template:literal, $($format:tt)+) => {
            let (expected, mut pushed) = (format!($($format)+), String::with_capacity(w));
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

libfuzzer_sys::fuzz_target!(|input: (u16, u8, i64, Repeated<'_>, Vec<Hole<'_>>)| {
    let (size, precision, n, text, holes) = input;
    let (size, text) = (usize::from(size) % 5000, repeated(text));
    any_layout(&holes, &text, size);
    specs(&text, n, size, precision.into());
});

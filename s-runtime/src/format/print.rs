//! The loop that every call site shares, and its three destinations.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};
use core::num::NonZero;

use super::arg::Arg;
use super::buffer::{Buffer, Estimate, LARGE, SMALL, Stack, Window};
use super::{text, unlikely};
use crate::layout;

/// Writes the piece of text before each value, the values, and the piece after the last. It takes
/// those pieces off the layout.
#[inline(always)]
fn write_all<'a>(mut out: Buffer<'a>, layout: &mut &str, args: &[Arg<'_>]) -> Buffer<'a> {
    // The first round is written out, so that its branches are predicted apart: about 3% faster.
    if let [first, later @ ..] = args {
        out = first.write(write_piece(out, layout));
        for arg in later {
            out = arg.write(write_piece(out, layout));
        }
    }
    if let [0, ..] = layout.as_bytes() {
        *layout = layout.get(1..).unwrap_or_default();
        return out;
    }
    write_piece(out, layout)
}

#[inline(always)]
fn write_piece<'a>(mut out: Buffer<'a>, layout: &mut &str) -> Buffer<'a> {
    if out.try_take_piece(layout) {
        return out;
    }
    unlikely();
    text::write_plain(out, layout::take_first(layout))
}

struct Call<'a> {
    layout_len: usize,
    args: &'a [Arg<'a>],
}

impl Estimate for Call<'_> {
    fn expected_len(&self) -> usize {
        let mut len = self.layout_len.saturating_sub(layout::BLOCK);
        for arg in self.args {
            len += arg.expected_len();
        }
        len
    }
}

/// The text of a layout and its values, in a new string.
#[inline(never)]
pub fn string(mut layout: &str, args: &[Arg<'_>]) -> String {
    let (call, mut stack, mut heap) =
        (Call { layout_len: layout.len(), args }, Stack::uninit(), String::new());
    let mut window = Window::before_string(&mut stack, &mut heap, Some(&call));
    let out = write_all(window.buffer(), &mut layout, args);
    if !(out.has_spilled() | out.has_failed()) {
        let string = out.copy_window();
        // It owns nothing yet.
        core::mem::forget(heap);
        return string;
    }
    unlikely();
    if out.has_failed() {
        display_failed();
    }
    out.finish();
    heap
}

/// Appends the text of a layout and its values. After a panic the string is as it was.
pub fn push(target: &mut String, mut layout: &str, args: &[Arg<'_>]) {
    let (append, mut stack) = (Append::new(target), Stack::uninit());
    let mut window = Window::in_string(&mut stack, append.target);
    let out = write_all(window.buffer(), &mut layout, args);
    if out.has_failed() {
        display_failed();
    }
    out.finish();
    append.commit();
}

#[cold]
pub(super) fn display_failed() -> ! {
    panic!("a formatting trait implementation returned an error when the underlying stream did not")
}

/// Writes a layout and its values to a formatter that has no spec.
///
/// Text and known types go in one piece. A foreign value gets the formatter itself, once the text
/// before it is written and the buffer is off the stack, so it may recurse or be endless.
#[inline(never)]
pub fn display(sink: &mut Formatter<'_>, mut layout: &str, mut args: &[Arg<'_>]) -> fmt::Result {
    loop {
        let done = write_known(sink, layout, args)?;
        let Some([foreign, later @ ..]) = args.get(done.args..) else { return Ok(()) };
        (layout, args) = (&layout[done.layout_bytes.get()..], later);
        if let ([], [0, ..]) = (later, layout.as_bytes()) {
            return foreign.fmt(sink);
        }
        foreign.fmt(sink)?;
    }
}

/// A layout and its values, for a formatter that has no spec.
pub struct Message<'a, const N: usize>(pub &'a str, pub [Arg<'a>; N]);

impl<const N: usize> Display for Message<'_, N> {
    fn fmt(&self, sink: &mut Formatter<'_>) -> fmt::Result {
        display(sink, self.0, &self.1)
    }
}

/// How much has been written. With an error it still fits two registers, which keeps small the
/// frame that a recursive `Display` repeats.
struct Progress {
    layout_bytes: NonZero<usize>,
    args: usize,
}

/// Writes all that comes before the first foreign value.
#[inline(never)]
fn write_known(
    sink: &mut Formatter<'_>,
    layout: &str,
    args: &[Arg<'_>],
) -> Result<Progress, fmt::Error> {
    let known = &args[..args.iter().position(Arg::is_foreign).unwrap_or(args.len())];
    let mut rest = layout;
    let is_written = if known.is_empty() {
        let piece = layout::take_first(&mut rest);
        piece.is_empty() || sink.write_str(piece).is_ok()
    } else {
        let mut stack = Stack::<LARGE>::uninit();
        write_all(Window::before_sink(&mut stack, sink).buffer(), &mut rest, known).finish()
    };
    match NonZero::new(layout.len() - rest.len()) {
        Some(layout_bytes) if is_written => Ok(Progress { layout_bytes, args: known.len() }),
        _ => Err(fmt::Error),
    }
}

/// For a formatter that has no spec.
impl Display for Arg<'_> {
    #[inline(never)]
    fn fmt(&self, sink: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Str(text) => sink.write_str(text),
            Self::Display(value) => value.fmt(sink),
            Self::Debug(value) => value.fmt(sink),
            Self::List(items) | Self::ForeignList(items) => {
                items.for_each(&mut |separator, item| {
                    sink.write_str(separator)?;
                    item.fmt(sink)
                })
            }
            _ => write_collected(sink, self),
        }
    }
}

#[inline(never)]
fn write_collected(sink: &mut Formatter<'_>, arg: &Arg<'_>) -> fmt::Result {
    let mut stack = Stack::<SMALL>::uninit();
    let is_written = arg.write(Window::before_sink(&mut stack, sink).buffer()).finish();
    if is_written { Ok(()) } else { Err(fmt::Error) }
}

/// Text without holes.
#[inline]
pub fn owned(text: &str) -> String {
    String::from(text)
}

/// Empty strings for an array of templates.
#[inline]
pub fn strings<const N: usize>() -> [String; N] {
    [const { String::new() }; N]
}

/// Makes rustc warn of text that is built and thrown away, as it does for `format!`.
#[must_use]
#[inline(always)]
pub fn must_use<T>(text: T) -> T {
    text
}

/// Coerces the target of an append, such as a `&mut MutexGuard<String>`.
#[inline(always)]
pub fn target(target: &mut String) -> &mut String {
    target
}

/// An append under way. Unless it is committed, the string goes back to how it was.
pub struct Append<'a> {
    pub target: &'a mut String,
    kept_len: usize,
}

impl<'a> Append<'a> {
    #[inline(always)]
    pub fn new(target: &'a mut String) -> Self {
        Self { kept_len: target.len(), target }
    }

    #[inline(always)]
    pub fn commit(self) {
        core::mem::forget(self);
    }
}

impl Drop for Append<'_> {
    fn drop(&mut self) {
        self.target.truncate(self.kept_len);
    }
}

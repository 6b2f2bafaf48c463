//! The destinations of an unoptimised build, whose calls come as `format_args!`.
//!
//! There every small function is a real call, while `core::fmt` comes optimised. So it prints the
//! text, and this only collects it: to allocate once, and to write a line in one piece.

use alloc::string::String;
use core::fmt::{self, Arguments, Formatter};

use super::arg::Arg;
use super::buffer::{Buffer, Estimate, LARGE, Stack, Window};
use super::draft::Draft;
use super::known;
use super::print::{Append, display_failed};
use super::scalar::{Real, Scalar};
use crate::style::{Notation, Style};

/// A reference to a hole's value, of any type.
pub trait Probe {
    /// Enough bytes for it without a spec, if its type is a known one.
    fn expected_len(&self) -> usize;
}

impl<T: ?Sized> Probe for &T {
    fn expected_len(&self) -> usize {
        match known::scalar_at_run_time(self) {
            Some(Scalar::Text(text)) => text.len(),
            Some(Scalar::F64(float)) => {
                Arg::styled_real(Style::PLAIN, Real::Float(float)).expected_len()
            }
            _ => USUAL_LEN,
        }
    }
}

const USUAL_LEN: usize = 24;

/// The bytes of a call's text and widths, and its values.
struct Call<'a>(usize, &'a [&'a dyn Probe]);

impl Estimate for Call<'_> {
    fn expected_len(&self) -> usize {
        let (mut len, mut values) = (self.0, self.1);
        while let [value, later @ ..] = values {
            (len, values) = (len + Probe::expected_len(*value), later);
        }
        len
    }
}

struct Collector<'a>(Buffer<'a>);

impl fmt::Write for Collector<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.copy_str(text)
    }

    fn write_char(&mut self, value: char) -> fmt::Result {
        self.0.push_char(value);
        Ok(())
    }
}

pub fn string(text: Arguments<'_>, fixed_len: usize, values: &[&dyn Probe]) -> String {
    let (call, mut heap) = (Call(fixed_len, values), String::new());
    let mut stack = Stack::uninit();
    let mut window = Window::before_string(&mut stack, &mut heap, Some(&call));
    let mut out = Collector(window.buffer());
    let Ok(()) = fmt::write(&mut out, text) else { display_failed() };
    if !out.0.has_spilled() {
        return String::from(out.0.in_window());
    }
    out.0.finish();
    heap
}

pub fn push(target: &mut String, text: Arguments<'_>, _: usize, _: &[&dyn Probe]) {
    let append = Append::new(target);
    let Ok(()) = fmt::write(append.target, text) else { display_failed() };
    append.commit();
}

pub fn push_draft(draft: &mut Draft, text: Arguments<'_>, _: usize, _: &[&dyn Probe]) {
    draft.push(text);
}

/// Whether printing a value of the type runs none of the user's code.
#[inline(always)]
fn is_known_type<T: ?Sized>() -> bool {
    #[cfg(feature = "std")]
    return known::is_known_at_run_time::<T>() || super::path::is_path::<T>();
    #[cfg(not(feature = "std"))]
    known::is_known_at_run_time::<T>()
}

pub fn is_known<T: ?Sized>(_: &T) -> bool {
    is_known_type::<T>()
}

/// Passes a value on, and notes if it is foreign.
pub fn noted<'a, T: ?Sized>(value: &'a T, are_all_known: &mut bool) -> &'a T {
    if !is_known_type::<T>() {
        *are_all_known = false;
    }
    value
}

/// A call's text, and whether all its values are known.
pub struct Message<'a>(pub Arguments<'a>, pub bool);

impl fmt::Display for Message<'_> {
    fn fmt(&self, sink: &mut Formatter<'_>) -> fmt::Result {
        // Not through `writer`: in an unoptimised build each call counts.
        if self.1 { write_collected(sink, self.0) } else { fmt::write(sink, self.0) }
    }
}

/// The same choice for a `Lazy`. The caller makes the call, so that a recursive `Display` keeps
/// no frame of ours at each level.
pub fn writer(are_all_known: bool) -> fn(&mut dyn fmt::Write, Arguments<'_>) -> fmt::Result {
    if are_all_known { write_collected } else { fmt::write }
}

fn write_collected(sink: &mut dyn fmt::Write, text: Arguments<'_>) -> fmt::Result {
    let mut stack = Stack::<LARGE>::uninit();
    let mut window = Window::before_sink(&mut stack, sink);
    let mut out = Collector(window.buffer());
    let result = fmt::write(&mut out, text);
    if out.0.finish() { result } else { Err(fmt::Error) }
}

/// A value under a spec of printf's that Rust has an equal of. The formatter has that equal.
pub struct AsInRust<'a>(pub Arg<'a>);

impl fmt::Display for AsInRust<'_> {
    fn fmt(&self, sink: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Arg::StyledStr(_, text) => sink.pad(text),
            Arg::StyledInteger { negative: false, style, magnitude } => match style.notation() {
                Notation::Hex => fmt::LowerHex::fmt(magnitude, sink),
                _ => fmt::Display::fmt(magnitude, sink),
            },
            Arg::StyledInteger { magnitude, .. } => {
                fmt::Display::fmt(&-i128::from(*magnitude), sink)
            }
            other => write!(sink, "{other}"),
        }
    }
}

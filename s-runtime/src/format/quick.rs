//! The special case beside the shared loop: a new string from one common value.
//!
//! Its size is known, so it is allocated first and filled in place. The steps are the loop's own,
//! but only those that call nothing, so the buffer's state stays in registers.
//!
//! A kind of value is here only if a row of the benchmark takes a fifth longer without it. The
//! figures are in docs/performance.md.

use alloc::string::String;

use super::arg::Arg;
use super::buffer::{self, Buffer};
use super::{integer, print, text};
use crate::layout;

/// [`print::string`] for one value. The choice folds away at the call site, where each type must
/// come to a single call: of two, the result would be copied.
#[inline(always)]
pub fn string_of_one(layout: &str, args: &[Arg<'_>; 1]) -> String {
    match *args {
        _ if !layout::has_only_short_pieces(layout.len(), 2) => print::string(layout, args),
        [Arg::Str(text)] => of_text(layout, text),
        [Arg::Quoted(text)] => of_quoted(layout, text),
        [Arg::Integer { negative, magnitude }] => of_integer(layout, negative, magnitude),
        // Under Rust's `#x` one type gives both, since zero is rare.
        [Arg::StyledInteger { style, .. } | Arg::RareInteger { style, .. }]
            if integer::is_short_hex(style) =>
        {
            of_hex(layout, args)
        }
        _ => print::string(layout, args),
    }
}

#[inline(never)]
#[rustfmt::skip]
fn of_text(layout: &str, text: &str) -> String {
    fill(layout, text.len(), #[inline(always)] |out| out.try_push_str(text))
}

#[inline(never)]
#[rustfmt::skip]
fn of_quoted(layout: &str, text: &str) -> String {
    if !text::has_no_escapes(text) {
        return print::string(layout, &[Arg::Quoted(text)]);
    }
    fill(layout, text.len() + 2, #[inline(always)] |out| text::try_push_in_quotes(out, text))
}

#[inline(never)]
#[rustfmt::skip]
fn of_integer(layout: &str, negative: bool, magnitude: u64) -> String {
    fill(layout, 21, #[inline(always)] |out| integer::try_push_plain(out, negative, magnitude))
}

#[inline(never)]
#[rustfmt::skip]
fn of_hex(layout: &str, args: &[Arg<'_>; 1]) -> String {
    let [Arg::StyledInteger { style, magnitude, .. }] = *args else {
        return print::string(layout, args);
    };
    fill(layout, 18, #[inline(always)] |out| integer::try_push_short_hex(out, style, magnitude))
}

/// `push` adds the value in at most `room` bytes.
#[inline(always)]
#[rustfmt::skip]
fn fill(mut layout: &str, room: usize, push: impl FnOnce(&mut Buffer<'_>) -> bool) -> String {
    buffer::in_place(layout.len() + room - layout::BLOCK, #[inline(always)] |out| {
        out.try_take_piece(&mut layout) && push(out) && out.try_take_piece(&mut layout)
    })
}

//! The special case beside the shared loop: a new string from one common value.
//!
//! Its size is known, so it is allocated first and filled in place. The steps are the loop's own,
//! but only those that call nothing, so the buffer's state stays in registers. None runs a user's
//! code, so it can give up at any point and leave the call to the loop.
//!
//! A kind of value is here only if a row of the benchmark takes a fifth longer without it: for a
//! string the 2 KB value, and for the others their own rows. Hex is on the line, at 19%.

use alloc::string::String;

use super::arg::Arg;
use super::buffer::{self, Buffer, Piece};
use super::integer;

#[inline(always)]
#[rustfmt::skip]
pub fn string(layout: &str, args: &[Arg<'_>]) -> Option<String> {
    match *args {
        [Arg::Str(text)] => {
            one(layout, text.len(), #[inline(always)] |out| out.try_push_str(text))
        }
        [Arg::Integer { negative, magnitude }] => {
            one(layout, 21, #[inline(always)] |out| integer::try_push_plain(out, negative, magnitude))
        }
        [Arg::StyledInteger { style, magnitude, .. }] if integer::is_short_hex(style) => {
            one(layout, 18, #[inline(always)] |out| integer::try_push_short_hex(out, style, magnitude))
        }
        _ => None,
    }
}

/// `push` adds the value in at most `room` bytes.
#[inline(always)]
#[rustfmt::skip]
fn one(mut layout: &str, room: usize, push: impl FnOnce(&mut Buffer<'_>) -> bool) -> Option<String> {
    let (before, after) = (Piece::take(&mut layout)?, Piece::take(&mut layout)?);
    buffer::in_place(before.len() + room + after.len(), #[inline(always)] |out| {
        out.try_push_piece(before) && push(out) && out.try_push_piece(after)
    })
}

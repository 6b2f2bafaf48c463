//! The special cases beside the shared loop: a new string from one common value, or from a few
//! strings.
//!
//! Its size is known, so it is allocated first and filled in place. The steps are the loop's own,
//! but only those that call nothing, so the buffer's state stays in registers. None runs a user's
//! code, so a case can give up at any point and leave the call to the loop.
//!
//! Each stays because its row of the benchmark takes at least a fifth longer without it. The
//! figures are in docs/performance.md.

use alloc::string::String;

use super::arg::Arg;
use super::buffer::{self, Buffer, Piece};
use super::{integer, text};
use crate::layout::BLOCK;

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
        [Arg::Quoted(text)] if text::has_no_escapes(text) => {
            one(layout, text.len() + 2, #[inline(always)] |out| text::try_push_in_quotes(out, text))
        }
        [Arg::StyledInteger { style, magnitude, .. }] if integer::is_short_hex(style) => {
            one(layout, 18, #[inline(always)] |out| integer::try_push_short_hex(out, style, magnitude))
        }
        [Arg::Str(a), Arg::Str(b)] => texts(layout, [a, b]),
        [Arg::Str(a), Arg::Str(b), Arg::Str(c)] => texts(layout, [a, b, c]),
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

#[inline(always)]
#[rustfmt::skip]
fn texts<const N: usize>(layout: &str, texts: [&str; N]) -> Option<String> {
    // Written out, since the optimiser finds the loops too large to unroll.
    macro_rules! all {
        (|$index:ident| $step:expr) => { all!($index, $step, 0 1 2) };
        ($index:ident, $step:expr, $($each:literal)+) => { $(({ let $index = $each; $index >= N || $step }))&&+ };
    }
    const { assert!(N <= 3) };
    // To give up at a long piece after allocating would cost a second allocation.
    let mut rest = layout;
    if layout.len() > 4 * BLOCK && !(all!(|index| Piece::take(&mut rest).is_some()) && Piece::take(&mut rest).is_some()) {
        return None;
    }
    let (mut rest, texts_len) = (layout, texts.iter().map(|text| text.len()).sum::<usize>());
    buffer::in_place(layout.len().checked_sub(BLOCK)? + texts_len, #[inline(always)] |out| {
        all!(|index| out.try_take_piece(&mut rest) && out.try_push_str(texts[index]))
            && (matches!(rest.as_bytes(), [0, ..]) || out.try_take_piece(&mut rest))
    })
}

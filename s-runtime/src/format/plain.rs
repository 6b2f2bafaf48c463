//! Calls of a few holes without specs. If those are all strings, the result's size is known, and
//! they go straight into it.

use alloc::string::String;

use super::bounds::Printable;
use super::buffer::{Buffer, SLACK, Stack, Window};
use super::known;
use super::{Plain, render};
use crate::layout;

/// A tuple of up to [`layout::MAX_PLAIN_TUPLE`] references. The methods are compiled once for each
/// list of types, and shrink to one call.
pub trait PlainHoles {
    fn string(self, layout: &str) -> String;

    fn push(self, target: &mut String, layout: &str);
}

#[inline(always)]
pub fn plain_string(layout: &str, holes: impl PlainHoles) -> String {
    holes.string(layout)
}

#[inline(always)]
pub fn plain_push(target: &mut String, layout: &str, holes: impl PlainHoles) {
    holes.push(target, layout);
}

macro_rules! tuple {
    ($($value:ident: $type:ident),+) => {
        impl<$($type: Printable + ?Sized),+> PlainHoles for ($(&$type,)+) {
            fn string(self, layout: &str) -> String {
                let ($($value,)+) = self;
                if known::IS_WORTH_IT {
                    if let ($(Some($value),)+) = ($(known::text(&$value),)+) {
                        return concat(layout, &[$($value),+]);
                    }
                }
                render::string(layout, &[$(&Plain($value)),+])
            }

            fn push(self, target: &mut String, layout: &str) {
                let ($($value,)+) = self;
                if known::IS_WORTH_IT {
                    if let ($(Some($value),)+) = ($(known::text(&$value),)+) {
                        return append(target, layout, &[$($value),+]);
                    }
                }
                render::push(target, layout, &[$(&Plain($value)),+]);
            }
        }
    };
}

tuple!(a: A);
tuple!(a: A, b: B);
tuple!(a: A, b: B, c: C);
tuple!(a: A, b: B, c: C, d: D);

#[inline(never)]
fn concat<const N: usize>(layout: &str, texts: &[&str; N]) -> String {
    let values_len: usize = texts.iter().map(|text| text.len()).sum();
    let mut result =
        String::with_capacity(values_len + layout.len().saturating_sub(layout::BLOCK) + SLACK);
    let is_done = try_append(&mut result, layout, texts);
    assert!(is_done, "the capacity covers the text");
    result
}

#[inline(never)]
fn append<const N: usize>(target: &mut String, layout: &str, texts: &[&str; N]) {
    if !try_append(target, layout, texts) {
        append_slowly(target, layout, texts);
    }
}

/// Adds all of the text or, if there is no room for it, none.
#[inline(always)]
fn try_append<const N: usize>(target: &mut String, mut layout: &str, texts: &[&str; N]) -> bool {
    let mut stack = Stack::new();
    let mut window = Window::in_string(&mut stack, target);
    let mut out = window.buffer();
    // Written out, since the optimiser finds the loop too large to unroll.
    macro_rules! steps {
        ($($index:literal)+) => {
            $(($index >= N || try_piece(&mut out, &mut layout) && out.try_push_str(texts[$index])))&&+
        };
    }
    const { assert!(N <= 4) };
    let is_done =
        steps!(0 1 2 3) && (layout::starts_empty(layout) || try_piece(&mut out, &mut layout));
    if is_done {
        out.finish();
    }
    is_done
}

#[inline(always)]
fn try_piece(out: &mut Buffer<'_>, layout: &mut &str) -> bool {
    out.try_push_piece(layout) || {
        render::unlikely();
        let piece;
        (piece, *layout) = layout::unpack_first(layout);
        out.try_push_long(piece)
    }
}

#[cold]
fn append_slowly(target: &mut String, mut layout: &str, texts: &[&str]) {
    for text in texts.iter().chain([&""]) {
        let (piece, rest) = layout::unpack_first(layout);
        target.extend([piece, text]);
        layout = rest;
    }
}

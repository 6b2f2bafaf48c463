//! Calls of a few holes without specs. If those are all strings, the result's size is known, and
//! they go straight into it.

use alloc::string::String;

use super::bounds::Printable;
use super::buffer::{Buffer, SLACK, Stack, Window};
use super::{Hole, Plain, known, render};
use crate::layout;

/// Where the text goes: `()` for a new string, or the end of a `&mut String`.
pub trait Destination {
    type Output;

    fn texts<const N: usize>(self, layout: &str, texts: &[&str; N]) -> Self::Output;

    fn holes(self, layout: &str, holes: &[&dyn Hole]) -> Self::Output;
}

impl Destination for () {
    type Output = String;

    #[inline(never)]
    fn texts<const N: usize>(self, layout: &str, texts: &[&str; N]) -> String {
        let values_len: usize = texts.iter().map(|text| text.len()).sum();
        let mut result =
            String::with_capacity(values_len + layout.len().saturating_sub(layout::BLOCK) + SLACK);
        let is_done = try_append(&mut result, layout, texts);
        assert!(is_done, "the capacity covers the text");
        result
    }

    #[inline(always)]
    fn holes(self, layout: &str, holes: &[&dyn Hole]) -> String {
        render::string(layout, holes)
    }
}

impl Destination for &mut String {
    type Output = ();

    #[inline(never)]
    fn texts<const N: usize>(self, layout: &str, texts: &[&str; N]) {
        if !try_append(self, layout, texts) {
            append_slowly(self, layout, texts);
        }
    }

    #[inline(always)]
    fn holes(self, layout: &str, holes: &[&dyn Hole]) {
        render::push(self, layout, holes);
    }
}

macro_rules! print {
    ($to:ident, $layout:ident, $($value:ident),+) => {{
        if known::IS_WORTH_IT {
            if let ($(Some($value),)+) = ($(known::text(&$value),)+) {
                return $to.texts($layout, &[$($value),+]);
            }
        }
        $to.holes($layout, &[$(&Plain($value)),+])
    }};
}

// Each is compiled once for each list of types, and shrinks to one call. A trait for tuples would
// be shorter, but rustc would list its implementations in each error.

pub fn plain_1<T: Destination, A>(to: T, layout: &str, (a,): (&A,)) -> T::Output
where
    A: Printable + ?Sized,
{
    print!(to, layout, a)
}

pub fn plain_2<T: Destination, A, B>(to: T, layout: &str, (a, b): (&A, &B)) -> T::Output
where
    A: Printable + ?Sized,
    B: Printable + ?Sized,
{
    print!(to, layout, a, b)
}

pub fn plain_3<T: Destination, A, B, C>(to: T, layout: &str, (a, b, c): (&A, &B, &C)) -> T::Output
where
    A: Printable + ?Sized,
    B: Printable + ?Sized,
    C: Printable + ?Sized,
{
    print!(to, layout, a, b, c)
}

pub fn plain_4<T: Destination, A, B, C, D>(
    to: T,
    layout: &str,
    (a, b, c, d): (&A, &B, &C, &D),
) -> T::Output
where
    A: Printable + ?Sized,
    B: Printable + ?Sized,
    C: Printable + ?Sized,
    D: Printable + ?Sized,
{
    print!(to, layout, a, b, c, d)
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

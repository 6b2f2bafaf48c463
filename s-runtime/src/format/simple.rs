//! Calls of a few plain strings and integers. Without a call for each hole, the whole state of the
//! buffer stays in registers. Nothing here runs a user's code, so where there is no room it is
//! safe to start again by the general route.

use alloc::string::String;

use super::buffer::{Buffer, SLACK, Stack, Window};
use super::{Arg, Hole, integer, render};
use crate::layout;

/// The most values in such a call.
const MAX_VALUES: usize = 4;

#[derive(Clone, Copy)]
pub enum Simple<'a> {
    Str(&'a str),
    Unsigned(u64),
    Signed(i64),
}

impl<'a> Simple<'a> {
    #[inline(always)]
    pub fn of(arg: Arg<'a>) -> Option<Self> {
        match arg {
            Arg::Str(text) => Some(Self::Str(text)),
            Arg::Unsigned(value) => Some(Self::Unsigned(value)),
            Arg::Signed(value) => Some(Self::Signed(value)),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn text(self) -> Option<&'a str> {
        if let Self::Str(text) = self { Some(text) } else { None }
    }

    fn to_arg(self) -> Arg<'a> {
        match self {
            Self::Str(text) => Arg::Str(text),
            Self::Unsigned(value) => Arg::Unsigned(value),
            Self::Signed(value) => Arg::Signed(value),
        }
    }
}

impl Hole for Simple<'_> {
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        self.to_arg().write(out)
    }

    fn expected_len(&self) -> usize {
        self.to_arg().expected_len()
    }
}

pub fn string(layout: &str, values: &[Simple<'_>]) -> String {
    let (mut stack, mut heap) = (Stack::new(), String::new());
    let mut window = Window::on_stack(&mut stack, &mut heap, None);
    let mut out = window.buffer();
    if try_write(&mut out, layout, values) {
        out.into_string()
    } else {
        as_holes(values, |holes| render::string(layout, holes))
    }
}

pub fn push(target: &mut String, layout: &str, values: &[Simple<'_>]) {
    let mut stack = Stack::new();
    let mut window = Window::in_string(&mut stack, target);
    let mut out = window.buffer();
    if try_write(&mut out, layout, values) {
        out.finish()
    } else {
        as_holes(values, |holes| render::push(target, layout, holes))
    }
}

/// With only strings the size is known, so they go straight into the result.
#[inline(never)]
pub fn concat<const N: usize>(layout: &str, texts: &[&str; N]) -> String {
    let values_len: usize = texts.iter().map(|text| text.len()).sum();
    let capacity = (values_len + layout.len().saturating_sub(layout::BLOCK)).saturating_add(SLACK);
    let mut result = String::with_capacity(capacity);
    let is_done = try_push_texts(&mut result, layout, texts);
    assert!(is_done, "the capacity covers the text");
    result
}

#[inline(never)]
pub fn push_texts<const N: usize>(target: &mut String, layout: &str, texts: &[&str; N]) {
    if !try_push_texts(target, layout, texts) {
        push(target, layout, &texts.map(Simple::Str));
    }
}

#[inline(always)]
fn try_push_texts<const N: usize>(
    target: &mut String,
    mut layout: &str,
    texts: &[&str; N],
) -> bool {
    const { assert!(N <= MAX_VALUES) };
    let mut stack = Stack::new();
    let mut window = Window::in_string(&mut stack, target);
    let mut out = window.buffer();
    // Written out, since the optimiser finds the loop too large to unroll.
    macro_rules! steps {
        ($($index:literal)+) => {
            $(($index >= N || try_piece(&mut out, &mut layout) && out.try_push_str(texts[$index])))&&+
        };
    }
    let is_done = steps!(0 1 2 3) && try_last_piece(&mut out, layout);
    if is_done {
        out.finish();
    }
    is_done
}

#[cold]
fn as_holes<R>(values: &[Simple<'_>], print: impl FnOnce(&[&dyn Hole]) -> R) -> R {
    let holes: [&dyn Hole; MAX_VALUES] =
        core::array::from_fn(|index| values.get(index).unwrap_or(&Simple::Str("")) as _);
    print(&holes[..values.len()])
}

#[inline(always)]
fn try_write(out: &mut Buffer<'_>, mut layout: &str, values: &[Simple<'_>]) -> bool {
    for value in values {
        let has_room = try_piece(out, &mut layout)
            && match *value {
                Simple::Str(text) => out.try_push_str(text),
                Simple::Unsigned(value) => integer::try_push_plain(out, false, value),
                Simple::Signed(value) => {
                    integer::try_push_plain(out, value < 0, value.unsigned_abs())
                }
            };
        if !has_room {
            return false;
        }
    }
    try_last_piece(out, layout)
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

#[inline(always)]
fn try_last_piece(out: &mut Buffer<'_>, mut layout: &str) -> bool {
    layout::starts_empty(layout) || try_piece(out, &mut layout)
}

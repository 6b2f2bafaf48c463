//! Calls of a few holes without specs. If those are all strings, the result's size is known, and
//! they go straight into it.

use alloc::string::String;

use super::bounds::Printable;
use super::buffer::{SLACK, Stack, Window};
use super::known::Erased;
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
                match ($(as_str(&$value),)+) {
                    ($(Some($value),)+) => concat(layout, &[$($value),+]),
                    _ => render::string(layout, &[$(&Plain($value)),+]),
                }
            }

            fn push(self, target: &mut String, layout: &str) {
                let ($($value,)+) = self;
                match ($(as_str(&$value),)+) {
                    ($(Some($value),)+) => append(target, layout, &[$($value),+]),
                    _ => render::push(target, layout, &[$(&Plain($value)),+]),
                }
            }
        }
    };
}

tuple!(a: A);
tuple!(a: A, b: B);
tuple!(a: A, b: B, c: C);
tuple!(a: A, b: B, c: C, d: D);

#[inline]
fn as_str<'a, T: ?Sized>(value: &'a &'a T) -> Option<&'a str> {
    Erased::new(value).to_str()
}

#[inline(never)]
fn concat(layout: &str, mut texts: &[&str]) -> String {
    let (all, mut capacity) = (texts, layout.len() + SLACK - layout::BLOCK);
    while let [text, later @ ..] = texts {
        (capacity, texts) = (capacity + text.len(), later);
    }
    let mut result = String::with_capacity(capacity);
    let is_done = try_append(&mut result, layout, all);
    assert!(is_done, "the capacity covers the text");
    result
}

#[inline(never)]
fn append(target: &mut String, layout: &str, texts: &[&str]) {
    if !try_append(target, layout, texts) {
        append_slowly(target, layout, texts);
    }
}

/// Adds all of the text or, if there is no room for it, none.
#[inline(always)]
fn try_append(target: &mut String, mut layout: &str, mut texts: &[&str]) -> bool {
    let mut stack = Stack::new();
    let mut window = Window::in_string(&mut stack, target);
    let mut out = window.buffer();
    loop {
        if !out.try_push_piece(&mut layout) {
            let (piece, rest) = layout::unpack_first(layout);
            layout = rest;
            if !out.try_push_str(piece) {
                return false;
            }
        }
        let [text, later @ ..] = texts else { break };
        texts = later;
        if !out.try_push_str(text) {
            return false;
        }
    }
    out.finish();
    true
}

#[cold]
fn append_slowly(target: &mut String, mut layout: &str, texts: &[&str]) {
    for text in texts.iter().chain([&""]) {
        let (piece, rest) = layout::unpack_first(layout);
        target.extend([piece, text]);
        layout = rest;
    }
}

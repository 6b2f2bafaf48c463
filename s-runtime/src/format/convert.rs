//! The functions that generated code calls on values, one for each kind of spec.
//!
//! A call site only calls these to fill an array, which compiles about as quickly as `format!`
//! does. Styles come as bare integers, because a literal is the cheapest thing to compile. `HOLE`
//! is for error messages, so a function that has it passes the work on to one that does not.

use core::fmt::{Arguments, Debug};

use super::arg::Arg;
use super::bounds::{CharacterIn, Count, Integer, IntegerIn, Number, NumberIn, PrintableIn};
use super::known;
use super::scalar::Scalar;
use crate::style::Style;

/// No spec.
#[inline(always)]
pub fn plain<'a, const HOLE: u16, T, Via>(value: &'a &'a T) -> Arg<'a>
where
    T: PrintableIn<HOLE, Via> + ?Sized,
{
    folded!(T::to_arg, value)
}

/// printf's `s`.
#[inline(always)]
pub fn padded<'a, const HOLE: u16, T, Via>(style: u64, value: &'a &'a T) -> Arg<'a>
where
    T: PrintableIn<HOLE, Via> + ?Sized,
{
    folded!(T::to_padded_arg, value, Style(style))
}

/// printf's `c`.
#[inline(always)]
pub fn character<const HOLE: u16, T>(style: u64, value: &T) -> Arg<'_>
where
    T: CharacterIn<HOLE> + ?Sized,
{
    Arg::StyledChar(value.to_char(), Style(style))
}

/// printf's `d`, `x`, `o` and `b`.
#[inline(always)]
pub fn integer<const HOLE: u16, T>(style: u64, value: &T) -> Arg<'_>
where
    T: IntegerIn<HOLE> + ?Sized,
{
    #[inline]
    fn convert<T: Integer + ?Sized>(style: Style, value: &T) -> Arg<'static> {
        Arg::styled_int(style, value.to_int())
    }
    folded!(convert::<T>, Style(style), value)
}

/// printf's `f`, `e`, `g` and `a`.
#[inline(always)]
pub fn number<const HOLE: u16, T>(style: u64, value: &T) -> Arg<'_>
where
    T: NumberIn<HOLE> + ?Sized,
{
    #[inline]
    fn convert<T: Number + ?Sized>(style: Style, value: &T) -> Arg<'static> {
        Arg::styled_real(style, value.to_real())
    }
    folded!(convert::<T>, Style(style), value)
}

/// `?` alone.
#[inline(always)]
pub fn debug<'a, T: Debug + ?Sized>(value: &'a &'a T) -> Arg<'a> {
    #[inline]
    fn convert<'a, T: Debug + ?Sized>(value: &'a &'a T) -> Arg<'a> {
        match known::scalar(value) {
            Some(Scalar::Text(text)) => Arg::Quoted(text),
            Some(scalar @ (Scalar::Int(_) | Scalar::Bool(_))) => Arg::plain(scalar),
            _ => Arg::Debug(value),
        }
    }
    folded!(convert::<T>, value)
}

/// One of Rust's specs, as the styles for text and for a number. `by_std` is the same hole for
/// `core::fmt`: it checks the type, and serves for any that is not known.
#[inline(always)]
pub fn rust<'a, T: ?Sized>(
    text: u64,
    number: u64,
    value: &'a &'a T,
    by_std: &'a Arguments<'a>,
) -> Arg<'a> {
    #[inline]
    fn convert<'a, T: ?Sized>(
        text: u64,
        number: u64,
        value: &'a &'a T,
        by_std: &'a Arguments<'a>,
    ) -> Arg<'a> {
        match known::scalar(value) {
            Some(scalar) => Arg::with_rust_spec(Style(text), Style(number), scalar),
            None => Arg::Display(by_std),
        }
    }
    folded!(convert::<T>, text, number, value, by_std)
}

/// A computed width or precision.
#[inline]
#[track_caller]
pub fn count<T: Count + ?Sized>(value: &T) -> usize {
    let count = value.to_usize();
    assert!(
        u16::try_from(count).is_ok(),
        "a width or precision of {count} is out of range: use at most 65535"
    );
    count
}

#[inline]
pub fn with_width(style: u64, count: usize) -> u64 {
    Style(style).with_width(count as u16).0
}

#[inline]
pub fn with_precision(style: u64, count: usize) -> u64 {
    Style(style).with_precision(count as u16).0
}

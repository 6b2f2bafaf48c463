//! Turns a hole's value into an [`Arg`], with a type or a function for each kind of spec.
//!
//! ```text
//! $[.2f]<x>    becomes    fixed::<1, _>(&AsFixed(<style>, &x))
//! ```
//!
//! The `As…` structs pair a value with its style, and implement [`Format`] for each type. They have
//! no bounds, so that a wrong type is reported once, by the function in `checked`. A style
//! is a bare integer, because a literal is the cheapest thing to compile.

use core::fmt::{self, Arguments, Debug, Display, Formatter};

use super::arg::{Arg, Format, UNKNOWN_LEN};
use super::bounds::{Character, CountValue, Integer, Number};
use super::buffer::Buffer;
use super::scalar::Scalar;
use super::specialize::{is_path, scalar};
use super::styled::{PaddedText, PrintfFixed, PrintfInteger, PrintfNumber, RustStyled};
use super::{rust_spec, text};
use crate::style::Style;

/// printf's `s`. The value has no spec of its own.
pub struct AsText<'a>(pub u64, pub Arg<'a>);

#[inline]
pub fn padded<'a>(value: &'a AsText<'a>) -> Arg<'a> {
    match value.1 {
        Arg::UserDefined(_) => Arg::UserDefined(value),
        _ => Arg::BuiltIn(value),
    }
}

impl Format for AsText<'_> {
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        match self.1 {
            Arg::Str(value) => text::write(out, Style(self.0), value),
            // A `Display` may ignore the width, so its finished text is padded here.
            value => text::write_after_printing(out, Style(self.0), |text| value.write(text)),
        }
    }

    fn expected_len(&self) -> usize {
        match self.1 {
            Arg::Str(value) => PaddedText(Style(self.0), value).expected_len(),
            value => value.expected_len().max(Style(self.0).width()),
        }
    }
}

impl Display for AsText<'_> {
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        Arg::BuiltIn(self).fmt(writer)
    }
}

/// printf's `c`.
pub struct AsChar<'a, T: ?Sized>(pub u64, pub &'a T);

impl<T: Character + ?Sized> Format for AsChar<'_, T> {
    #[inline]
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        text::write_char(out, Style(self.0), self.1.to_char())
    }
}

/// printf's `d`, `x`, `o` and `b`.
pub struct AsInteger<'a, T: ?Sized>(pub u64, pub &'a T);

impl<T: Integer + ?Sized> Format for AsInteger<'_, T> {
    #[inline]
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        PrintfInteger(Style(self.0), self.1.to_int()).write(out)
    }

    #[inline]
    fn expected_len(&self) -> usize {
        PrintfInteger(Style(self.0), self.1.to_int()).expected_len()
    }
}

/// printf's `f`. It has a type of its own, so that a program which uses only `f` does not link the code
/// for the rarer letters.
pub struct AsFixed<'a, T: ?Sized>(pub u64, pub &'a T);

impl<T: Number + ?Sized> Format for AsFixed<'_, T> {
    #[inline]
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        PrintfFixed(Style(self.0), self.1.to_real()).write(out)
    }

    #[inline]
    fn expected_len(&self) -> usize {
        PrintfFixed(Style(self.0), self.1.to_real()).expected_len()
    }
}

/// printf's `e`, `g` and `a`.
pub struct AsNumber<'a, T: ?Sized>(pub u64, pub &'a T);

impl<T: Number + ?Sized> Format for AsNumber<'_, T> {
    #[inline]
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        PrintfNumber(Style(self.0), self.1.to_real()).write(out)
    }

    #[inline]
    fn expected_len(&self) -> usize {
        PrintfNumber(Style(self.0), self.1.to_real()).expected_len()
    }
}

/// `?` alone.
pub struct AsDebug<'a, T: ?Sized>(pub &'a T);

#[inline]
pub fn debug<'a, T: Debug + ?Sized>(value: &'a AsDebug<'a, T>) -> Arg<'a> {
    if scalar(value.0).is_some() || is_path::<T>() {
        Arg::BuiltIn(value)
    } else {
        Arg::UserDefined(value)
    }
}

impl<T: Debug + ?Sized> Format for AsDebug<'_, T> {
    #[inline]
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        match scalar(self.0) {
            Some(Scalar::Text(text)) => text::write_quoted(out, text),
            Some(value @ (Scalar::Int(_) | Scalar::Bool(_))) => value.write(out),
            _ => text::write_display(out, self),
        }
    }

    #[inline]
    fn expected_len(&self) -> usize {
        match scalar(self.0) {
            Some(Scalar::Text(text)) => text.len() + 2,
            _ => UNKNOWN_LEN,
        }
    }
}

impl<T: Debug + ?Sized> Display for AsDebug<'_, T> {
    #[inline]
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(writer)
    }
}

/// One of Rust's specs, as the style for text and the style for a number.
pub struct AsRust<'a, T: ?Sized>(pub u64, pub u64, pub &'a T);

/// `same_hole` is the hole as a `format_args!`. It checks the value's type, and prints the values
/// that we have no faster code for.
#[inline]
pub fn rust<'a, T: ?Sized>(value: &'a AsRust<'a, T>, same_hole: &'a Arguments<'a>) -> Arg<'a> {
    let style = Style(value.1).without_precision();
    match scalar(value.2) {
        Some(Scalar::Int(int)) if !rust_spec::is_as_in_printf(style, int) => {
            Arg::BuiltIn(same_hole)
        }
        Some(_) => Arg::BuiltIn(value),
        None if is_path::<T>() => Arg::BuiltIn(same_hole),
        None => Arg::UserDefined(same_hole),
    }
}

impl<T: ?Sized> Format for AsRust<'_, T> {
    #[inline]
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        let text_style = Style(self.0);
        let number_style = Style(self.1);
        match scalar(self.2) {
            Some(Scalar::Int(int)) => {
                PrintfInteger(number_style.without_precision(), int).write(out)
            }
            Some(value) => RustStyled { text_style, number_style, value }.write(out),
            None => unreachable!("`rust` has checked the type"),
        }
    }

    #[inline]
    fn expected_len(&self) -> usize {
        let text_style = Style(self.0);
        let number_style = Style(self.1);
        let Some(value) = scalar(self.2) else { return UNKNOWN_LEN };
        RustStyled { text_style, number_style, value }.expected_len()
    }
}

/// A spec that only `core::fmt` prints, such as `#?`. `same_hole` is the hole as a `format_args!`.
#[inline]
pub fn by_std<'a, T: ?Sized>(value: &T, same_hole: &'a Arguments<'a>) -> Arg<'a> {
    if scalar(value).is_some() || is_path::<T>() {
        Arg::BuiltIn(same_hole)
    } else {
        Arg::UserDefined(same_hole)
    }
}

impl Format for Arguments<'_> {
    #[inline]
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        text::write_display(out, self)
    }
}

#[inline]
pub fn is_path_value<T: ?Sized>(_: &T) -> bool {
    is_path::<T>()
}

/// A computed width or precision.
#[inline]
#[track_caller]
pub fn count<T: CountValue + ?Sized>(value: &T) -> usize {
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

//! Turns a hole's value into an [`Arg`]. This is all that is compiled for each call site.
//!
//! Values come as `&&T` because only a sized type can become a `dyn Display`. Styles come as bare
//! integers because a literal is the cheapest thing to compile.

use core::fmt::{Arguments, Display};

use super::bounds::{Character, Count, Int, Integer, Number, Printable, Real};
use super::known::recognise;
use crate::style::{Align, Flag, Notation, Style};

/// A value that is ready to print.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Arg<'a> {
    Str(&'a str),
    Unsigned(u64),
    Signed(i64),
    Char(char),
    F64(f64),
    F32(f32),
    Display(&'a dyn Display),
    StyledStr(Style, &'a str),
    StyledChar(char, Style),
    StyledDisplay(Style, &'a dyn Display),
    StyledInteger {
        negative: bool,
        style: Style,
        magnitude: u64,
    },
    /// An integer past 64 bits, in halves since a `u128` would make every `Arg` larger.
    StyledWide {
        negative: bool,
        style: Style,
        high: u64,
        low: u64,
    },
    /// An integer under `f`.
    StyledWhole {
        negative: bool,
        style: Style,
        high: u64,
        low: u64,
    },
    StyledFloat(Style, f64),
}

impl Arg<'_> {
    /// An integer without a spec.
    #[inline(always)]
    pub fn from_int(value: Int) -> Self {
        Self::styled_int(Style::new(' ', Align::Right, Notation::Decimal), value)
    }

    #[inline(always)]
    pub fn styled_int(style: Style, value: Int) -> Self {
        let (magnitude, negative) = match style.notation() {
            Notation::Decimal => (value.magnitude, value.negative),
            _ => (value.twos_complement(), false),
        };
        match ((magnitude >> 64) as u64, magnitude as u64) {
            (0, magnitude) => Self::StyledInteger { negative, style, magnitude },
            (high, low) => Self::StyledWide { negative, style, high, low },
        }
    }

    #[inline(always)]
    pub fn styled_real(style: Style, value: Real) -> Self {
        match (value, style.notation()) {
            (Real::Int(Int { magnitude, negative, .. }), Notation::Decimal) => Self::StyledWhole {
                negative,
                style,
                high: (magnitude >> 64) as u64,
                low: magnitude as u64,
            },
            _ => Self::StyledFloat(style, value.to_f64()),
        }
    }
}

/// A hole without a spec.
#[inline]
pub fn display<'a, T: Printable + ?Sized>(value: &'a &'a T) -> Arg<'a> {
    match recognise(value) {
        Some(arg) => arg,
        None => Arg::Display(value),
    }
}

/// A hole under printf's `s`.
#[inline]
pub fn text<'a, T: Printable + ?Sized>(style: u64, value: &'a &'a T) -> Arg<'a> {
    match recognise(value) {
        Some(Arg::Str(text)) => Arg::StyledStr(Style(style), text),
        Some(Arg::Char(value)) => Arg::StyledChar(value, Style(style)),
        _ => Arg::StyledDisplay(Style(style), value),
    }
}

/// A hole under printf's `c`.
#[inline]
pub fn character<'a, T: Character + ?Sized>(style: u64, value: &'a &'a T) -> Arg<'a> {
    Arg::StyledChar((**value).to_char(), Style(style))
}

/// A hole under printf's `d`, `x`, `o` or `b`.
#[inline]
pub fn integer<'a, T: Integer + ?Sized>(style: u64, value: &'a &'a T) -> Arg<'a> {
    Arg::styled_int(Style(style), (**value).to_int())
}

/// A hole under printf's `f`, `e`, `g` or `a`.
#[inline]
pub fn number<'a, T: Number + ?Sized>(style: u64, value: &'a &'a T) -> Arg<'a> {
    Arg::styled_real(Style(style), (**value).to_real())
}

/// A hole under one of Rust's specs for `Display`. `by_std` prints the same text, and serves
/// wherever Rust's rules are not printf's.
#[inline]
pub fn styled<'a, T: ?Sized>(
    text_style: u64,
    style: u64,
    value: &'a &'a T,
    by_std: &'a Arguments<'a>,
) -> Arg<'a> {
    let (text_style, style) = (Style(text_style), Style(style));
    let (integer_style, is_fixed) =
        (style.with_flag(Flag::HasPrecision, false), style.has(Flag::HasPrecision));
    let float_style = style.with_flag(Flag::Alternate, false);
    match recognise(value) {
        Some(Arg::Str(text)) => Arg::StyledStr(text_style, text),
        Some(Arg::Char(value)) => Arg::StyledChar(value, text_style),
        Some(Arg::Unsigned(value)) => Arg::styled_int(integer_style, value.to_int()),
        Some(Arg::Signed(value)) => Arg::styled_int(integer_style, value.to_int()),
        Some(Arg::F64(value)) if is_fixed && value.is_finite() => {
            Arg::StyledFloat(float_style, value)
        }
        Some(Arg::F32(value)) if is_fixed && value.is_finite() => {
            Arg::StyledFloat(float_style, value.into())
        }
        _ => Arg::Display(by_std),
    }
}

/// A computed width or precision.
#[inline]
#[track_caller]
pub fn count<T: Count + ?Sized>(value: &T) -> usize {
    let count = value.to_usize();
    assert!(
        count <= usize::from(u16::MAX),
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

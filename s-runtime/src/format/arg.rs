//! A value of any type, reduced to what its formatter needs.

use alloc::string::String;
use core::fmt::Display;

use super::bounds::{Int, Real};
use super::buffer::{Buffer, Stack, Window};
use super::digits::decimal_len;
use super::{float, integer, text};
use crate::style::{Notation, Style};

/// Where the type is known, the optimiser removes this enum and leaves one call.
#[derive(Clone, Copy)]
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
    /// An integer past 64 bits.
    StyledWide {
        negative: bool,
        style: Style,
        magnitude: u128,
    },
    /// An integer under `f`.
    StyledWhole {
        negative: bool,
        style: Style,
        magnitude: u128,
    },
    StyledFloat(Style, f64),
}

impl Arg<'_> {
    /// An integer without a spec.
    #[inline(always)]
    pub fn from_int(value: Int) -> Self {
        match (value.magnitude >> 63, value.magnitude as i64) {
            (0, magnitude) => Self::Signed(if value.negative { -magnitude } else { magnitude }),
            _ => Self::styled_int(Style::PLAIN, value),
        }
    }

    #[inline(always)]
    pub fn styled_int(style: Style, value: Int) -> Self {
        let (magnitude, negative) = match style.notation() {
            Notation::Decimal => (value.magnitude, value.negative),
            _ => (value.twos_complement(), false),
        };
        if magnitude >> 64 == 0 {
            Self::StyledInteger { negative, style, magnitude: magnitude as u64 }
        } else {
            Self::StyledWide { negative, style, magnitude }
        }
    }

    #[inline(always)]
    pub fn styled_real(style: Style, value: Real) -> Self {
        match (value, style.notation()) {
            (Real::Int(Int { magnitude, negative, .. }), Notation::Decimal) => {
                Self::StyledWhole { negative, style, magnitude }
            }
            _ => Self::StyledFloat(style, value.to_f64()),
        }
    }

    #[inline(always)]
    pub(super) fn write(self, mut out: Buffer<'_>) -> Buffer<'_> {
        match self {
            Self::Str(text) if out.try_push_short(text) => out,
            Self::Str(text) => text::write_plain(out, text),
            Self::Char(value) => {
                out.push_char(value);
                out
            }
            Self::Unsigned(value) => integer::write_plain(out, false, value),
            Self::Signed(value) => integer::write_plain(out, value < 0, value.unsigned_abs()),
            Self::F64(value) => float::write_f64(out, value),
            Self::F32(value) => float::write_f32(out, value),
            Self::Display(value) => text::write_display(out, value),
            Self::StyledStr(style, text) => text::write(out, style, text),
            Self::StyledChar(value, style) => {
                text::write(out, style, value.encode_utf8(&mut [0; 4]))
            }
            Self::StyledDisplay(style, value) => text::write_styled_display(out, style, value),
            Self::StyledInteger { negative, style, magnitude } => {
                integer::write(out, style, negative, magnitude)
            }
            Self::StyledWide { negative, style, magnitude } => {
                integer::write_any(out, style, negative, magnitude)
            }
            Self::StyledWhole { negative, style, magnitude } => {
                integer::write_as_fixed(out, style, negative, magnitude)
            }
            Self::StyledFloat(style, value) => float::write(out, style, value),
        }
    }

    /// Enough bytes for the value, if that can be known, and not many more.
    pub(super) fn expected_len(self) -> usize {
        let padded = |style: Style, chars: usize, bytes: usize| {
            let fill_len = char::from_u32(style.fill()).map_or(1, char::len_utf8);
            bytes + style.width().saturating_sub(chars) * fill_len
        };
        // Allows for separators, a sign, a point and an exponent.
        let number = |style: Style, digits: usize| {
            padded(style, 1, digits * 4 / 3 + style.precision_or(6) + 8)
        };
        let integer = |style: Style, magnitude: u128| {
            let bits_per_digit = if style.notation() == Notation::Binary { 1 } else { 3 };
            number(style, (magnitude | 1).ilog2() as usize / bits_per_digit + 1)
        };
        match self {
            Self::Str(text) => text.len(),
            Self::Unsigned(value) => decimal_len(value),
            Self::Signed(value) => 1 + decimal_len(value.unsigned_abs()),
            Self::Char(value) => value.len_utf8(),
            Self::F64(_) | Self::F32(_) | Self::Display(_) => 24,
            Self::StyledStr(style, text) => {
                let (kept, chars) = text::cut_and_count(text, style);
                padded(style, chars, kept.len())
            }
            Self::StyledChar(value, style) => padded(style, 0, value.len_utf8()),
            Self::StyledDisplay(style, _) => padded(style, 0, 24),
            Self::StyledInteger { style, magnitude, .. } => integer(style, magnitude.into()),
            Self::StyledWide { style, magnitude, .. }
            | Self::StyledWhole { style, magnitude, .. } => integer(style, magnitude),
            Self::StyledFloat(style, value) => number(style, float::expected_digits(style, value)),
        }
    }

    /// Appends a value that is not behind `Display`, and so cannot fail.
    pub fn push_to(self, target: &mut String) {
        self.write(Window::in_string(&mut Stack::new(), target).buffer()).finish();
    }
}

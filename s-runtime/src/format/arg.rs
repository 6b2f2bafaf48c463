//! A value of any type, reduced to what its formatter needs.

use alloc::string::String;
use core::fmt::{self, Debug, Display};

use super::buffer::{Buffer, Stack, Window};
use super::digits::decimal_len;
use super::scalar::{Int, Real, Scalar};
use super::{float, integer, rust_spec, text, unlikely};
use crate::style::{Notation, Style};

/// It is four words long.
#[derive(Clone, Copy)]
pub enum Arg<'a> {
    Str(&'a str),
    Integer {
        negative: bool,
        magnitude: u64,
    },
    Char(char),
    F64(f64),
    F32(f32),
    /// A string under `?`.
    Quoted(&'a str),
    StyledStr(Style, &'a str),
    StyledChar(char, Style),
    StyledInteger {
        negative: bool,
        style: Style,
        magnitude: u64,
    },
    StyledFloat(Style, f64),
    /// An integer that is too wide for `StyledInteger`, or that needs other rules.
    RareInteger {
        negative: bool,
        rules: IntegerRules,
        style: Style,
        magnitude: [u64; 2],
    },
    /// A float under a spec of Rust's that printf has no equal of.
    RustFloat {
        is_f32: bool,
        style: Style,
        value: f64,
    },
    #[cfg(feature = "std")]
    Path(Style, &'a std::path::Path),
    /// A list of known types.
    List(&'a dyn Items),
    // The rest are foreign.
    Display(&'a dyn Display),
    Debug(&'a dyn Debug),
    PaddedDisplay(Style, &'a dyn Display),
    ForeignList(&'a dyn Items),
}

#[derive(Clone, Copy)]
pub enum IntegerRules {
    Printf,
    /// Under printf's `f`.
    Fixed,
    Rust,
}

/// Takes what goes before an item, and the item.
pub type TakeItem<'a> = &'a mut dyn FnMut(&str, &Arg<'_>) -> fmt::Result;

/// A list with its separators and its spec.
pub trait Items {
    /// Stops at the first error.
    fn for_each(&self, take: TakeItem<'_>) -> fmt::Result;
}

// The constructors are `inline(always)` so that their branches fold where the type is known.
impl<'a> Arg<'a> {
    #[inline(always)]
    pub fn plain(value: Scalar<'a>) -> Self {
        match value {
            Scalar::Text(text) => Self::Str(text),
            Scalar::Int(Int { magnitude, negative, .. }) if magnitude >> 64 == 0 => {
                Self::Integer { negative, magnitude: magnitude as u64 }
            }
            Scalar::Int(int) => Self::rare(IntegerRules::Printf, Style::PLAIN, int),
            Scalar::F64(float) => Self::F64(float),
            Scalar::F32(float) => Self::F32(float),
            Scalar::Bool(flag) => Self::Str(text::of_bool(flag)),
            Scalar::Char(character) => Self::Char(character),
        }
    }

    /// The value as padded text, unless it is a number.
    #[inline(always)]
    pub fn padded(style: Style, value: Scalar<'a>) -> Option<Self> {
        match value {
            Scalar::Text(text) => Some(Self::StyledStr(style, text)),
            Scalar::Bool(flag) => Some(Self::StyledStr(style, text::of_bool(flag))),
            Scalar::Char(character) => Some(Self::StyledChar(character, style)),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn styled_int(style: Style, value: Int) -> Self {
        let value = in_base(style, value);
        if value.magnitude >> 64 == 0 {
            let Int { magnitude, negative, .. } = value;
            Self::StyledInteger { negative, style, magnitude: magnitude as u64 }
        } else {
            Self::rare(IntegerRules::Printf, style, value)
        }
    }

    #[inline(always)]
    pub fn styled_real(style: Style, value: Real) -> Self {
        match (value, style.notation()) {
            (Real::Int(int), Notation::Decimal) => Self::rare(IntegerRules::Fixed, style, int),
            _ => Self::StyledFloat(style, value.to_f64()),
        }
    }

    /// The value under one of Rust's specs, which has one style for text and one for a number.
    #[inline(always)]
    pub fn with_rust_spec(text: Style, number: Style, value: Scalar<'a>) -> Self {
        let float = |value: f64, is_f32: bool| match rust_spec::as_printf_float(number, value) {
            Some(style) => Self::StyledFloat(style, value),
            None => Self::RustFloat { is_f32, style: number, value },
        };
        match value {
            Scalar::Text(value) => Self::StyledStr(text, value),
            Scalar::Bool(flag) => Self::StyledStr(text, text::of_bool(flag)),
            Scalar::Char(character) => Self::StyledChar(character, text),
            Scalar::F64(value) => float(value, false),
            Scalar::F32(value) => float(value as f64, true),
            Scalar::Int(int) => match rust_spec::as_printf_integer(number, int.magnitude == 0) {
                Some(style) => Self::styled_int(style, int),
                None => Self::rare(IntegerRules::Rust, number, in_base(number, int)),
            },
        }
    }

    #[inline(always)]
    fn rare(rules: IntegerRules, style: Style, Int { magnitude, negative, .. }: Int) -> Self {
        // A `u128` would align every `Arg` to 16 bytes.
        let magnitude = [(magnitude >> 64) as u64, magnitude as u64];
        Self::RareInteger { negative, rules, style, magnitude }
    }

    /// Whether its formatter is not ours, and so may fail, write elsewhere, recurse or never end.
    #[inline(always)]
    pub(super) fn is_foreign(&self) -> bool {
        matches!(
            self,
            Self::Display(_) | Self::Debug(_) | Self::PaddedDisplay(..) | Self::ForeignList(_)
        )
    }

    /// Whether the value is known to be text, and not a number.
    pub fn is_text(&self) -> bool {
        match self {
            Self::Str(_) | Self::Quoted(_) | Self::StyledStr(..) => true,
            #[cfg(feature = "std")]
            Self::Path(..) => true,
            _ => false,
        }
    }

    /// Appends a value that is not foreign, and so cannot fail.
    pub fn push_to(self, target: &mut String) {
        self.write(Window::in_string(&mut Stack::uninit(), target).buffer()).finish();
    }

    #[inline(always)]
    pub(super) fn write<'b>(&self, mut out: Buffer<'b>) -> Buffer<'b> {
        match *self {
            Self::Str(text) if out.try_push_short(text) => out,
            Self::Str(text) => {
                unlikely();
                text::write_plain(out, text)
            }
            Self::Integer { negative, magnitude }
                if integer::try_push_plain(&mut out, negative, magnitude) =>
            {
                out
            }
            _ => self.write_styled(out),
        }
    }

    #[inline(never)]
    fn write_styled<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        match *self {
            Self::StyledStr(style, text) => text::write(out, style, text),
            Self::StyledInteger { negative, style, magnitude } => {
                integer::write(out, style, negative, magnitude)
            }
            Self::StyledFloat(style, value) => float::write(out, style, value),
            Self::Quoted(text) => text::write_quoted(out, text),
            #[cfg(feature = "std")]
            Self::Path(style, path) => super::path::write(out, style, path),
            Self::Display(value) => text::write_display(out, value),
            _ => self.write_less_usual(out),
        }
    }

    #[inline(never)]
    fn write_less_usual<'b>(&self, mut out: Buffer<'b>) -> Buffer<'b> {
        match *self {
            Self::Char(value) => out.push_char(value),
            Self::Integer { negative, magnitude } => {
                return integer::write(out, Style::PLAIN, negative, magnitude);
            }
            Self::F64(value) => return float::write_f64(out, value),
            Self::F32(value) => return float::write_f32(out, value),
            Self::StyledChar(value, style) => {
                return text::write(out, style, value.encode_utf8(&mut [0; 4]));
            }
            Self::RareInteger { negative, rules, style, magnitude: [high, low] } => {
                let write = match rules {
                    IntegerRules::Printf => integer::write_any,
                    IntegerRules::Fixed => integer::write_as_fixed,
                    IntegerRules::Rust => rust_spec::write_integer,
                };
                return write(out, style, negative, u128::from(high) << 64 | u128::from(low));
            }
            Self::RustFloat { is_f32, style, value } => {
                return rust_spec::write_float(out, style, value, is_f32);
            }
            Self::List(items) | Self::ForeignList(items) => return write_list(out, items),
            Self::Debug(value) => out.push_std(format_args!("{value:?}")),
            Self::PaddedDisplay(style, value) => {
                return text::write_padded_display(out, style, value);
            }
            _ => unreachable!("`write` handles the usual values"),
        }
        out
    }

    /// Enough bytes for the value, if that can be known, and not many more.
    pub(super) fn expected_len(&self) -> usize {
        /// A guess for a value that has to be printed to be measured.
        const UNKNOWN: usize = 24;
        let padded = |style: Style, chars: usize, bytes: usize| {
            let fill_len = char::from_u32(style.fill()).map_or(1, char::len_utf8);
            bytes + style.width().saturating_sub(chars) * fill_len
        };
        // Allows for separators, a sign, a point and an exponent.
        let number = |style: Style, digits: usize| {
            padded(style, 1, digits * 4 / 3 + style.precision_or(6) + 8)
        };
        let integer = |style: Style, bits: u32| {
            let bits_per_digit = if style.notation() == Notation::Binary { 1 } else { 3 };
            number(style, bits as usize / bits_per_digit + 1)
        };
        match *self {
            Self::Str(text) => text.len(),
            Self::Quoted(text) => text.len() + 2,
            Self::Integer { magnitude, .. } => 1 + decimal_len(magnitude),
            Self::Char(value) => value.len_utf8(),
            Self::StyledStr(style, text) => {
                let (kept, chars) = text::cut_and_count(text, style);
                padded(style, chars, kept.len())
            }
            Self::StyledChar(value, style) => padded(style, 0, value.len_utf8()),
            Self::StyledInteger { style, magnitude, .. } => integer(style, (magnitude | 1).ilog2()),
            Self::RareInteger { style, magnitude: [0, low], .. } => {
                integer(style, (low | 1).ilog2())
            }
            Self::RareInteger { style, .. } => integer(style, u128::BITS),
            Self::StyledFloat(style, value) | Self::RustFloat { style, value, .. } => {
                number(style, float::expected_digits(style, value))
            }
            #[cfg(feature = "std")]
            Self::Path(style, path) => {
                padded(style, 0, path.as_os_str().len().min(style.precision_or(usize::MAX)))
            }
            Self::PaddedDisplay(style, _) => padded(style, 0, UNKNOWN),
            _ => UNKNOWN,
        }
    }
}

/// Outside decimal, a negative integer shows as its bits.
#[inline(always)]
fn in_base(style: Style, value: Int) -> Int {
    match style.notation() {
        Notation::Decimal | Notation::Exponent => value,
        _ => Int { magnitude: value.twos_complement(), negative: false, ..value },
    }
}

fn write_list<'b>(out: Buffer<'b>, items: &dyn Items) -> Buffer<'b> {
    // Each write takes the buffer and gives it back.
    let mut lent = Some(out);
    let result = items.for_each(&mut |separator, item| {
        let mut out = lent.take().ok_or(fmt::Error)?;
        out.push_str(separator);
        let out = lent.insert(item.write(out));
        if out.has_failed() { Err(fmt::Error) } else { Ok(()) }
    });
    let mut out = lent.expect("each write gives the buffer back");
    if result.is_err() {
        out.fail();
    }
    out
}

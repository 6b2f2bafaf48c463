//! Takes an integer and a style, and writes it as printf does under `d`, `x`, `o`, `b` or `f`.

use super::buffer::{AsciiWord, Buffer, with_scratch};
use super::digits::{
    E8, decimal_len, hex_word, leading_word, padded_word, push_decimal, push_digits, push_hex,
};
use super::pad;
use crate::style::{Align, Flag, Notation, Style};

/// Adds an integer without a spec, if there is room.
#[inline(always)]
pub fn try_push_plain(out: &mut Buffer<'_>, negative: bool, magnitude: u64) -> bool {
    let sign = AsciiWord::byte_if(negative, b'-');
    if magnitude < E8 {
        return out.try_push_words([sign, leading_word(magnitude)]);
    }
    let high = magnitude / E8;
    let low = padded_word(magnitude % E8, 8);
    if high < E8 {
        out.try_push_words([sign, leading_word(high), low])
    } else {
        out.try_push_words([sign, leading_word(high / E8), padded_word(high % E8, 8), low])
    }
}

#[inline(never)]
pub fn write_plain(mut out: Buffer<'_>, negative: bool, magnitude: u64) -> Buffer<'_> {
    while !try_push_plain(&mut out, negative, magnitude) {
        out.spill("");
    }
    out
}

/// What stands before hex digits.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum HexPrefix {
    None = 0,
    /// `0x`.
    Lower = b'x',
    /// `0X`.
    Upper = b'X',
}

impl HexPrefix {
    #[inline(always)]
    pub fn of_printf(style: Style, is_zero: bool) -> Self {
        if !style.has(Flag::Alternate) || is_zero {
            Self::None
        } else if style.has(Flag::Upper) {
            Self::Upper
        } else {
            Self::Lower
        }
    }

    #[inline(always)]
    pub fn of_rust(style: Style) -> Self {
        if style.has(Flag::Alternate) { Self::Lower } else { Self::None }
    }

    #[inline(always)]
    fn word(self) -> AsciiWord {
        let len = if matches!(self, Self::None) { 0 } else { 2 };
        AsciiWord { len, ..pad::with_radix(AsciiWord::EMPTY, self as u8) }
    }
}

/// Whether the style is hex, with no padding but a few zeros.
#[inline(always)]
pub fn is_short_hex(style: Style) -> bool {
    let has_zeros = matches!(style.align(), Align::Zeros) && style.width() <= 16;
    matches!(style.notation(), Notation::Hex)
        && is_simple(style)
        && (has_zeros || style.width() == 0)
}

/// Adds an integer in such a style, if there is room. The zeros are written as digits.
#[inline(always)]
pub fn try_push_short_hex(
    out: &mut Buffer<'_>,
    style: Style,
    magnitude: u64,
    prefix: HexPrefix,
) -> bool {
    let prefix = prefix.word();
    let len = hex_len(magnitude).max(style.width().saturating_sub(prefix.len));
    let word = |digits: u64, len: usize| hex_word(digits, len, style.has(Flag::Upper));
    if len <= 8 {
        out.try_push_words([prefix, word(magnitude, len)])
    } else {
        out.try_push_words([prefix, word(magnitude >> 32, len - 8), word(magnitude, 8)])
    }
}

#[inline(never)]
pub fn write_short_hex(
    mut out: Buffer<'_>,
    style: Style,
    magnitude: u64,
    prefix: HexPrefix,
) -> Buffer<'_> {
    while !try_push_short_hex(&mut out, style, magnitude, prefix) {
        out.spill("");
    }
    out
}

#[inline(always)]
fn is_simple(style: Style) -> bool {
    !(style.has(Flag::HasPrecision) | style.has(Flag::Grouped))
}

#[inline(always)]
fn hex_len(magnitude: u64) -> usize {
    (67 - (magnitude | 1).leading_zeros() as usize) / 4
}

#[inline(never)]
pub fn write(mut out: Buffer<'_>, style: Style, negative: bool, magnitude: u64) -> Buffer<'_> {
    let after = match style.notation() {
        Notation::Decimal if is_simple(style) => {
            let len = decimal_len(magnitude);
            let after = pad::open(&mut out, style, pad::sign(style, negative), len);
            push_digits(&mut out, magnitude, len);
            after
        }
        Notation::Hex if is_simple(style) => {
            let len = hex_len(magnitude);
            let prefix = HexPrefix::of_printf(style, magnitude == 0).word();
            let after = pad::open(&mut out, style, prefix, len);
            push_hex(&mut out, magnitude, len, style.has(Flag::Upper));
            after
        }
        Notation::Decimal
        | Notation::Hex
        | Notation::Octal
        | Notation::Binary
        | Notation::Exponent
        | Notation::General => return write_any(out, style, negative, magnitude.into()),
    };
    pad::fill(&mut out, style, after);
    out
}

/// The sign or the radix prefix.
fn prefix(style: Style, negative: bool, is_zero: bool) -> AsciiWord {
    match style.notation() {
        Notation::Decimal | Notation::Exponent | Notation::General => pad::sign(style, negative),
        Notation::Hex => HexPrefix::of_printf(style, is_zero).word(),
        Notation::Binary if style.has(Flag::Alternate) && !is_zero => {
            pad::with_radix(AsciiWord::EMPTY, b'b')
        }
        Notation::Binary | Notation::Octal => AsciiWord::EMPTY,
    }
}

fn push_in_base(digits: &mut Buffer<'_>, style: Style, magnitude: u128) {
    match style.notation() {
        Notation::Hex if style.has(Flag::Upper) => digits.push_std(format_args!("{magnitude:X}")),
        Notation::Hex => digits.push_std(format_args!("{magnitude:x}")),
        Notation::Octal => push_bit_groups(digits, magnitude, 3),
        Notation::Binary => push_bit_groups(digits, magnitude, 1),
        Notation::Decimal | Notation::Exponent | Notation::General => {
            push_wide_decimal(digits, magnitude)
        }
    }
}

/// Handles every size, base and flag.
#[inline(never)]
pub fn write_any(mut out: Buffer<'_>, style: Style, negative: bool, magnitude: u128) -> Buffer<'_> {
    with_scratch(|mut digits| {
        let min_digits = style.precision_or(1);
        if magnitude > 0 || min_digits > 0 {
            push_in_base(&mut digits, style, magnitude);
        }
        let digits = digits.as_str();
        // glibc counts the separators towards the precision.
        let mut zeros = min_digits.saturating_sub(pad::grouped_len(style, digits.len()));
        if style.notation() == Notation::Octal && style.has(Flag::Alternate) && digits != "0" {
            zeros = zeros.max(1);
        }
        let prefix = prefix(style, negative, magnitude == 0);
        let style = if style.has(Flag::HasPrecision) { style.without_zeros() } else { style };
        pad::write_number(&mut out, style, prefix, zeros, digits, "");
    });
    out
}

/// An integer under `f`, with every digit exact.
#[inline(never)]
pub fn write_as_fixed(
    mut out: Buffer<'_>,
    style: Style,
    negative: bool,
    magnitude: u128,
) -> Buffer<'_> {
    with_scratch(|mut digits| {
        push_wide_decimal(&mut digits, magnitude);
        let whole_len = digits.as_str().len();
        let precision = style.precision_or(6);
        if precision > 0 || style.has(Flag::Alternate) {
            digits.push_byte(b'.');
        }
        digits.push_repeated(b'0', precision);
        let (whole, fraction) = digits.as_str().split_at(whole_len);
        pad::write_number(&mut out, style, pad::sign(style, negative), 0, whole, fraction);
    });
    out
}

fn push_wide_decimal(out: &mut Buffer<'_>, number: u128) {
    match u64::try_from(number) {
        Ok(number) => push_decimal(out, number),
        Err(_) => out.push_std(format_args!("{number}")),
    }
}

fn push_bit_groups(out: &mut Buffer<'_>, number: u128, bits: u32) {
    for index in (0..=(number | 1).ilog2() / bits).rev() {
        out.push_byte(b'0' + ((number >> (index * bits)) as u8 & ((1 << bits) - 1)));
    }
}

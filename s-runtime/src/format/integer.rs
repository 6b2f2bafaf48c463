//! printf's `d`, `x`, `o` and `b`, and integers under `f`.

use super::buffer::{Buffer, with_scratch};
use super::digits::{decimal_len, push_decimal, push_digits, push_hex};
use super::pad::{self, Prefix};
use crate::style::{Flag, Notation, Style};

#[inline(never)]
pub fn write_unsigned(out: &mut Buffer<'_>, value: u64) {
    push_decimal(out, value);
}

#[inline(never)]
pub fn write_signed(out: &mut Buffer<'_>, value: i64) {
    out.push_ascii(b'-' as u64, (value < 0) as usize);
    push_decimal(out, value.unsigned_abs());
}

#[inline(never)]
pub fn write(out: &mut Buffer<'_>, style: Style, negative: bool, magnitude: u64) {
    let is_simple = !(style.has(Flag::HasPrecision) | style.has(Flag::Grouped));
    let after = match style.notation() {
        Notation::Decimal if is_simple => {
            let len = decimal_len(magnitude);
            let after = pad::open(out, style, Prefix::sign(style, negative), len);
            push_digits(out, magnitude, len);
            after
        }
        Notation::Hex if is_simple => {
            let len = (67 - (magnitude | 1).leading_zeros() as usize) / 4;
            let after = pad::open(out, style, radix_prefix(style, magnitude == 0), len);
            push_hex(out, magnitude, len, style.has(Flag::Upper));
            after
        }
        _ => return write_any(out, style, negative, magnitude.into()),
    };
    pad::fill(out, style, after);
}

#[inline(always)]
fn radix_prefix(style: Style, is_zero: bool) -> Prefix {
    if !style.has(Flag::Alternate) || is_zero {
        return Prefix::NONE;
    }
    match style.notation() {
        Notation::Hex => Prefix::NONE.with_radix(if style.has(Flag::Upper) { b'X' } else { b'x' }),
        Notation::Binary => Prefix::NONE.with_radix(b'b'),
        _ => Prefix::NONE,
    }
}

/// Handles every size, base and flag.
#[inline(never)]
pub fn write_any(out: &mut Buffer<'_>, style: Style, negative: bool, magnitude: u128) {
    with_scratch(|digits| {
        let min_digits = style.precision_or(1);
        match style.notation() {
            _ if magnitude == 0 && min_digits == 0 => {}
            Notation::Hex if style.has(Flag::Upper) => {
                digits.push_std(format_args!("{magnitude:X}"))
            }
            Notation::Hex => digits.push_std(format_args!("{magnitude:x}")),
            Notation::Octal => push_bit_groups(digits, magnitude, 3),
            Notation::Binary => push_bit_groups(digits, magnitude, 1),
            _ => push_wide_decimal(digits, magnitude),
        }
        let digits = digits.as_str();
        // glibc counts the separators towards the precision.
        let mut zeros = min_digits.saturating_sub(pad::grouped_len(style, digits.len()));
        if style.notation() == Notation::Octal && style.has(Flag::Alternate) && digits != "0" {
            zeros = zeros.max(1);
        }
        let prefix = match style.notation() {
            Notation::Decimal => Prefix::sign(style, negative),
            _ => radix_prefix(style, magnitude == 0),
        };
        let style = if style.has(Flag::HasPrecision) { style.without_zeros() } else { style };
        pad::write_number(out, style, prefix, zeros, digits, "");
    });
}

/// An integer under `f`, with every digit exact.
#[inline(never)]
pub fn write_as_fixed(out: &mut Buffer<'_>, style: Style, negative: bool, magnitude: u128) {
    with_scratch(|digits| {
        push_wide_decimal(digits, magnitude);
        let whole_len = digits.as_str().len();
        let precision = style.precision_or(6);
        if precision > 0 || style.has(Flag::Alternate) {
            digits.push_byte(b'.');
        }
        digits.push_repeated(b'0', precision);
        let (whole, fraction) = digits.as_str().split_at(whole_len);
        pad::write_number(out, style, Prefix::sign(style, negative), 0, whole, fraction);
    });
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

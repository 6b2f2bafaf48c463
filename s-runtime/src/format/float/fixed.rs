//! printf's `f`: writes 66.6 under `.2f` as `66.60`.

use super::{Binary, shift_rounding};
use crate::format::buffer::{AsciiWord, Buffer, with_scratch};
use crate::format::digits::{
    E8, POWERS_OF_TEN, decimal_len, push_decimal, push_digits, split_word,
};
use crate::format::pad;
use crate::style::{Flag, Style};

/// Writes a short number without padding, and calls no function to do so. Any other value goes to the
/// general code.
#[inline(never)]
pub fn write(mut out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    if !style.is_bare_decimal() {
        return write_styled(out, style, value);
    }
    let sign = AsciiWord::byte_if(value.is_sign_negative(), b'-');
    match short_words(value, style.precision_or(6)) {
        Some((whole, fraction)) if out.try_push_words([sign, whole, fraction]) => out,
        _ => write_styled(out, style, value),
    }
}

#[inline(never)]
fn write_styled(mut out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    if !value.is_finite() {
        return super::write_not_finite(out, style, value);
    }
    let words = short_words(value, style.precision_or(6));
    let Some((whole, fraction)) = words.filter(|_| !style.has(Flag::Grouped)) else {
        return write_long(out, style, value);
    };
    let after = pad::open(
        &mut out,
        style,
        pad::sign(style, value.is_sign_negative()),
        whole.len + fraction.len,
    );
    out.push_word(whole);
    out.push_word(fraction);
    pad::fill(&mut out, style, after);
    out
}

/// What stands before the point and from the point on, if there are at most eight digits.
#[inline(always)]
fn short_words(value: f64, precision: usize) -> Option<(AsciiWord, AsciiWord)> {
    let Binary { mantissa, exponent } = Binary::of(value);
    if !matches!((precision, exponent), (1..=7, -63..=-27)) {
        return None;
    }
    let (whole, fraction) = split_usual(mantissa, exponent, precision);
    let digits = whole * POWERS_OF_TEN[precision] + fraction;
    if digits < E8 { Some(split_word(digits, precision)) } else { None }
}

#[inline(never)]
fn write_long(mut out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    let precision = style.precision_or(6);
    let parts = split(value, precision);
    let Some((whole, fraction)) = parts.filter(|_| !style.has(Flag::Grouped)) else {
        return write_any(out, style, value);
    };
    let sign = pad::sign(style, value.is_sign_negative());
    let point = AsciiWord::byte_if(precision > 0 || style.has(Flag::Alternate), b'.');
    let whole_len = decimal_len(whole);
    let after = pad::open(&mut out, style, sign, whole_len + point.len + precision);
    push_digits(&mut out, whole, whole_len);
    out.push_word(point);
    if precision > 0 {
        push_digits(&mut out, fraction, precision);
    }
    pad::fill(&mut out, style, after);
    out
}

/// The digits before and after the point, rounded, if each part fits 64 bits.
#[inline(always)]
fn split(value: f64, precision: usize) -> Option<(u64, u64)> {
    if precision >= 20 {
        return None;
    }
    let scale = POWERS_OF_TEN[precision];
    let Binary { mantissa, exponent } = Binary::of(value);
    let (whole, fraction) = match exponent {
        -63..0 => split_usual(mantissa, exponent, precision),
        -127..-63 => (0, shift_rounding(mantissa as u128 * scale as u128, -exponent as u32) as u64),
        ..-127 => (0, 0),
        0..=11 => (mantissa << exponent, 0),
        _ => return None,
    };
    Some(if fraction == scale { (whole + 1, 0) } else { (whole, fraction) })
}

/// For an exponent from -63 to -1. Rounding may leave the fraction at 10^`precision`.
#[inline(always)]
fn split_usual(mantissa: u64, exponent: i32, precision: usize) -> (u64, u64) {
    let whole = mantissa >> -exponent;
    let scaled = (mantissa << (64 + exponent)) as u128 * POWERS_OF_TEN[precision] as u128;
    let fraction = (scaled >> 64) as u64;
    let remainder = scaled as u64;
    let is_odd = if precision == 0 { whole } else { fraction } & 1;
    (whole, fraction + (remainder | is_odd > 1 << 63) as u64)
}

#[inline(never)]
fn write_any(mut out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    let precision = style.precision_or(6);
    with_scratch(|mut digits| {
        match split(value, precision) {
            Some((whole, fraction)) if precision > 0 => {
                push_decimal(&mut digits, whole);
                digits.push_byte(b'.');
                push_digits(&mut digits, fraction, precision);
            }
            _ => digits.push_std(format_args!("{:.precision$}", value.abs())),
        }
        if precision == 0 && style.has(Flag::Alternate) {
            digits.push_byte(b'.');
        }
        let digits = digits.as_str();
        let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
        pad::write_number(
            &mut out,
            style,
            pad::sign(style, value.is_sign_negative()),
            0,
            whole,
            fraction,
        );
    });
    out
}

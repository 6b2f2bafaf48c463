//! printf's `e` and `g`: writes 66.6 as `6.660000e+01` and as `66.6`.

use super::{Binary, shift_rounding};
use crate::format::buffer::{AsciiWord, Buffer, with_scratch};
use crate::format::digits::{POWERS_OF_TEN, decimal_len, push_digits};
use crate::format::pad;
use crate::style::{Flag, Notation, Style};

/// Past this many, the digits of any `f64` are all zeros.
const MAX_SIGNIFICANT: usize = 768;

#[inline(never)]
pub fn write(mut out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    let is_general = style.notation() == Notation::General;
    let count = if is_general { style.precision_or(6).max(1) } else { style.precision_or(6) + 1 };
    with_scratch(|mut digits| {
        let exponent = match leading_digits(value, count) {
            Some((leading, exponent)) => {
                push_digits(&mut digits, leading, count);
                exponent
            }
            None => push_leading_digits_by_std(&mut digits, value, count),
        };
        lay_out(
            &mut out,
            style,
            pad::sign(style, value.is_sign_negative()),
            digits.as_str(),
            exponent,
        );
    });
    out
}

/// The first `count` digits, rounded, and the power of ten of the first.
#[inline(always)]
fn leading_digits(value: f64, count: usize) -> Option<(u64, i32)> {
    if count > 18 {
        return None;
    }
    if value == 0.0 {
        return Some((0, 0));
    }
    let binary = Binary::of(value);
    let mut exponent = binary.log10_estimate();
    // One digit too many means that the estimate was low, or that rounding carried.
    loop {
        let digits = scale(binary, count as i32 - 1 - exponent)?;
        if digits < u128::from(POWERS_OF_TEN[count]) {
            return Some((digits as u64, exponent));
        }
        exponent += 1;
    }
}

/// The value times 10^`power`, with ties rounded to even, if 128 bits can hold the work.
#[inline(always)]
fn scale(Binary { mantissa, exponent }: Binary, power: i32) -> Option<u128> {
    // 10^n is 5^n * 2^n, and leaving the twos to the shift widens the range.
    let fives = u128::from(*POWERS_OF_FIVE.get(power.unsigned_abs() as usize)?);
    let mantissa = u128::from(mantissa);
    let twos = exponent + power;
    let (dividend, divisor) = match (power, twos) {
        (0.., -127..0) => return Some(shift_rounding(mantissa * fives, twos.unsigned_abs())),
        (0.., 0..=11) => return Some((mantissa * fives) << twos),
        (..0, 0..=74) => (mantissa << twos, fives),
        (..0, -63..0) => (mantissa, fives << -twos),
        _ => return None,
    };
    let quotient = dividend / divisor;
    Some(quotient + u128::from(2 * (dividend - quotient * divisor) + (quotient & 1) > divisor))
}

static POWERS_OF_FIVE: [u64; 28] = crate::format::digits::powers_of(5);

#[cold]
fn push_leading_digits_by_std(out: &mut Buffer<'_>, value: f64, count: usize) -> i32 {
    with_scratch(|mut text| {
        let significant = count.min(MAX_SIGNIFICANT);
        text.push_std(format_args!("{:.*e}", significant - 1, value.abs()));
        let (digits, exponent) = text.as_str().split_once('e').expect("`{:e}` prints an exponent");
        digits.split('.').for_each(|part| out.push_str(part));
        out.push_repeated(b'0', count - significant);
        exponent.parse().expect("an exponent is a small integer")
    })
}

#[inline(always)]
fn lay_out(out: &mut Buffer<'_>, style: Style, sign: AsciiWord, digits: &str, exponent: i32) {
    let is_general = style.notation() == Notation::General;
    let is_fixed = is_general && (-4..digits.len() as i32).contains(&exponent);
    let (whole, zeros, mut fraction) = if !is_fixed {
        (&digits[..1], 0, &digits[1..])
    } else if exponent >= 0 {
        (&digits[..=exponent as usize], 0, &digits[exponent as usize + 1..])
    } else {
        ("0", (-1 - exponent) as usize, digits)
    };
    if is_general && !style.has(Flag::Alternate) {
        fraction = &fraction
            [..fraction.bytes().rposition(|digit| digit != b'0').map_or(0, |last| last + 1)];
    }
    let point = usize::from(!fraction.is_empty() || style.has(Flag::Alternate));
    let magnitude = u64::from(exponent.unsigned_abs());
    let exponent_digits = decimal_len(magnitude).max(2);
    let exponent_len = if is_fixed { 0 } else { 2 + exponent_digits };
    let len = pad::grouped_len(style, whole.len()) + point + zeros + fraction.len() + exponent_len;

    let after = pad::open(out, style, sign, len);
    pad::push_grouped(out, style, whole);
    out.push_word(AsciiWord { ascii: u64::from_le_bytes(*b".0000000"), len: point + zeros });
    out.push_str(fraction);
    if !is_fixed {
        out.push_byte(if style.has(Flag::Upper) { b'E' } else { b'e' });
        out.push_byte(if exponent < 0 { b'-' } else { b'+' });
        push_digits(out, magnitude, exponent_digits);
    }
    pad::fill(out, style, after);
}

//! Writes a float without a spec. The text is that of `Display`, but the digits come from the
//! faster zmij crate.

use core::fmt::Display;

use super::Binary;
use crate::format::buffer::Buffer;

#[inline(never)]
pub fn write_f64(mut out: Buffer<'_>, value: f64) -> Buffer<'_> {
    push(&mut out, value);
    out
}

#[inline(never)]
pub fn write_f32(mut out: Buffer<'_>, value: f32) -> Buffer<'_> {
    push(&mut out, value);
    out
}

#[inline(always)]
fn push<F: zmij::Float + Display + Into<f64>>(out: &mut Buffer<'_>, value: F) {
    let wide: f64 = value.into();
    if !wide.is_finite() {
        return out.push_std(format_args!("{value}"));
    }
    let mut digits = zmij::Buffer::new();
    let text = digits.format_finite(value);
    // An exponent has at most three digits.
    let (text, power) = match text.bytes().rev().take(5).position(|byte| byte == b'e') {
        Some(from_end) => {
            let (digits, power) = text.split_at(text.len() - from_end);
            (&digits[..digits.len() - 1], power.parse().expect("an exponent is a small integer"))
        }
        None => (text.strip_suffix(".0").unwrap_or(text), 0),
    };
    if may_be_a_tie(wide, text, power) {
        out.push_std(format_args!("{value}"));
    } else if power == 0 {
        out.push_str(text);
    } else {
        push_without_exponent(out, text, power);
    }
}

/// Whether the float may lie exactly halfway between two shortest texts. There, zmij picks the even
/// one and `Display` the larger one. If the last digit is worth 10^n, a tie needs the float's
/// lowest set bit to be worth 2^(n-1).
#[inline(always)]
fn may_be_a_tie(value: f64, text: &str, power: i32) -> bool {
    let Binary { mantissa, exponent } = Binary::of(value);
    let lowest_bit = exponent + mantissa.trailing_zeros() as i32;
    // From 10^1 on, such a float is too close to its neighbours for either text to mean it.
    if lowest_bit >= 0 {
        return false;
    }
    let decimals = power - 1 - lowest_bit;
    match usize::try_from(decimals) {
        Ok(0) => !text.contains('.'),
        Ok(decimals) => text.as_bytes().iter().rev().nth(decimals) == Some(&b'.'),
        Err(_) => false,
    }
}

/// Writes out `text`, which is `-d.ddd` or less, times 10^`power`.
fn push_without_exponent(out: &mut Buffer<'_>, text: &str, power: i32) {
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let (first, rest) = digits.split_once('.').unwrap_or((digits, ""));
    let places = power.unsigned_abs() as usize;
    out.push_str(sign);
    if power < 0 {
        out.push_str("0.");
        out.push_repeated(b'0', places - 1);
    }
    out.push_str(first);
    out.push_str(rest);
    if power > 0 {
        out.push_repeated(b'0', places - rest.len());
    }
}

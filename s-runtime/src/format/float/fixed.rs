//! printf's `f`.

use super::{Binary, shift_rounding};
use crate::format::buffer::{Buffer, with_scratch};
use crate::format::digits::{POWERS_OF_TEN, decimal_len, push_decimal, push_digits};
use crate::format::pad::{self, Prefix};
use crate::style::{Flag, Style};

#[inline(never)]
pub fn write(out: &mut Buffer<'_>, style: Style, value: f64) {
    let precision = style.precision_or(6);
    let (Some((whole, fraction)), false) = (split(value, precision), style.has(Flag::Grouped))
    else {
        return write_any(out, style, value);
    };
    let sign = Prefix::sign(style, value.is_sign_negative());
    let point = (precision > 0 || style.has(Flag::Alternate)) as usize;
    let whole_len = decimal_len(whole);
    let after = pad::open(out, style, sign, whole_len + point + precision);
    push_digits(out, whole, whole_len);
    out.push_ascii(b'.' as u64, point);
    if precision > 0 {
        push_digits(out, fraction, precision);
    }
    pad::fill(out, style, after);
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
        -63..0 => {
            let whole = mantissa >> -exponent;
            let scaled = (mantissa << (64 + exponent)) as u128 * scale as u128;
            let (fraction, remainder) = ((scaled >> 64) as u64, scaled as u64);
            let is_odd = if precision == 0 { whole } else { fraction } & 1;
            (whole, fraction + (remainder | is_odd > 1 << 63) as u64)
        }
        -127..-63 => (0, shift_rounding(mantissa as u128 * scale as u128, -exponent as u32) as u64),
        ..-127 => (0, 0),
        0..=11 => (mantissa << exponent, 0),
        _ => return None,
    };
    Some(if fraction == scale { (whole + 1, 0) } else { (whole, fraction) })
}

#[inline(never)]
fn write_any(out: &mut Buffer<'_>, style: Style, value: f64) {
    let precision = style.precision_or(6);
    with_scratch(|digits| {
        match split(value, precision) {
            Some((whole, fraction)) if precision > 0 => {
                push_decimal(digits, whole);
                digits.push_byte(b'.');
                push_digits(digits, fraction, precision);
            }
            _ => digits.push_std(format_args!("{:.precision$}", value.abs())),
        }
        if precision == 0 && style.has(Flag::Alternate) {
            digits.push_byte(b'.');
        }
        let digits = digits.as_str();
        let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
        pad::write_number(
            out,
            style,
            Prefix::sign(style, value.is_sign_negative()),
            0,
            whole,
            fraction,
        );
    });
}

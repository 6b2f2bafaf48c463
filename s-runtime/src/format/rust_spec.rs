//! Takes a number and a style, and writes it as `format!` does. Where printf prints the same text,
//! our printf code does the work. Otherwise `core::fmt` gives the digits and we pad them, since
//! stable Rust cannot choose a formatter's flags at run time.

use core::fmt::{Display, LowerExp, UpperExp};

use super::buffer::{AsciiWord, Buffer, with_scratch};
use super::scalar::Int;
use super::{float, pad};
use crate::style::{Flag, Notation, Style};

/// Whether printf prints the integer as Rust does, once the precision, which Rust ignores, is gone.
#[inline]
pub fn is_as_in_printf(style: Style, value: Int) -> bool {
    match style.notation() {
        Notation::Decimal => true,
        Notation::Hex => {
            // Rust's prefix is always `0x`. printf's is `0X` under `X`, and a zero has none.
            let has_other_prefix =
                style.has(Flag::Alternate) && (style.has(Flag::Upper) || value.magnitude == 0);
            !(style.has(Flag::Plus) || has_other_prefix)
        }
        Notation::Octal | Notation::Binary | Notation::Exponent | Notation::General => false,
    }
}

pub fn write_integer(
    mut out: Buffer<'_>,
    style: Style,
    negative: bool,
    magnitude: u128,
) -> Buffer<'_> {
    with_scratch(|mut digits| {
        let mut radix = None;
        let mut push = |letter, text: core::fmt::Arguments<'_>| {
            digits.push_std(text);
            radix = style.has(Flag::Alternate).then_some(letter);
        };
        match style.notation() {
            Notation::Hex if style.has(Flag::Upper) => push(b'x', format_args!("{magnitude:X}")),
            Notation::Hex => push(b'x', format_args!("{magnitude:x}")),
            Notation::Octal => push(b'o', format_args!("{magnitude:o}")),
            Notation::Binary => push(b'b', format_args!("{magnitude:b}")),
            Notation::Decimal | Notation::Exponent | Notation::General => {
                push_decimal(&mut digits, style, magnitude)
            }
        }
        let sign = pad::sign(style, negative);
        let prefix = radix.map_or(sign, |letter| pad::with_radix(sign, letter));
        pad::write_number(&mut out, style, prefix, 0, "", digits.as_str());
    });
    out
}

pub fn write_float(mut out: Buffer<'_>, style: Style, value: f64, is_f32: bool) -> Buffer<'_> {
    if style.notation() == Notation::Decimal && style.has(Flag::HasPrecision) && value.is_finite() {
        return float::write_fixed(out, style.with_flag(Flag::Alternate, false), value);
    }
    let sign =
        if value.is_nan() { AsciiWord::EMPTY } else { pad::sign(style, value.is_sign_negative()) };
    let push_digits = |out: &mut Buffer<'_>| match is_f32 {
        true => push_decimal(out, style, value.abs() as f32),
        false => push_decimal(out, style, value.abs()),
    };
    if style.width() == 0 {
        out.push_word(sign);
        push_digits(&mut out);
        return out;
    }
    with_scratch(|mut digits| {
        push_digits(&mut digits);
        pad::write_number(&mut out, style, sign, 0, "", digits.as_str());
    });
    out
}

/// Adds a number that is not negative, with an exponent or without.
fn push_decimal(out: &mut Buffer<'_>, style: Style, number: impl Display + LowerExp + UpperExp) {
    let precision = style.has(Flag::HasPrecision).then(|| style.precision_or(0));
    if style.notation() == Notation::Exponent {
        return push_with_exponent(out, precision, style.has(Flag::Upper), number);
    }
    match precision {
        None => out.push_std(format_args!("{number}")),
        Some(digits) => out.push_std(format_args!("{number:.digits$}")),
    }
}

fn push_with_exponent(
    out: &mut Buffer<'_>,
    precision: Option<usize>,
    is_upper: bool,
    number: impl LowerExp + UpperExp,
) {
    match precision {
        // `core::fmt` overflows at the largest precision, so the last zero is ours.
        Some(0xffff) => with_scratch(|mut text| {
            text.push_std(format_args!("{number:.0$e}", 0xfffe));
            let text = text.as_str();
            let letter = if is_upper { "E" } else { "e" };
            match text.bytes().position(|byte| byte == b'e') {
                Some(at) => {
                    out.push_std(format_args!("{}0{letter}{}", &text[..at], &text[at + 1..]))
                }
                None => out.push_std(format_args!("{text}")),
            }
        }),
        Some(digits) if is_upper => out.push_std(format_args!("{number:.digits$E}")),
        Some(digits) => out.push_std(format_args!("{number:.digits$e}")),
        None if is_upper => out.push_std(format_args!("{number:E}")),
        None => out.push_std(format_args!("{number:e}")),
    }
}

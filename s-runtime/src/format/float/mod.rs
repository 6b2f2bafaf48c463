//! Takes a float and a style, and writes it as printf does. Each notation is computed exactly in
//! machine integers for the usual range of values, and by `core::fmt` outside that range.

mod exponent;
mod fixed;
mod hex;
mod shortest;

pub use fixed::write as write_fixed;
pub use shortest::{write_f32, write_f64};

use super::buffer::Buffer;
use super::pad;
use crate::style::{Flag, Notation, Style};

const FRACTION_BITS: u32 = 52;

/// The magnitude of a finite float: `mantissa * 2^exponent`.
#[derive(Clone, Copy)]
struct Binary {
    mantissa: u64,
    exponent: i32,
}

impl Binary {
    #[inline(always)]
    fn of(value: f64) -> Self {
        let bits = value.to_bits();
        let fraction = bits & ((1 << FRACTION_BITS) - 1);
        match (bits >> FRACTION_BITS) as i32 & 0x7ff {
            0 => Self { mantissa: fraction, exponent: -1074 },
            biased => Self { mantissa: fraction | 1 << FRACTION_BITS, exponent: biased - 1075 },
        }
    }

    /// The power of ten of the first digit, or one less. Not for subnormal numbers.
    #[inline(always)]
    fn log10_estimate(self) -> i32 {
        // 78913 / 2^18 is log10(2), closely enough for every exponent.
        ((self.exponent + FRACTION_BITS as i32) * 78_913) >> 18
    }
}

/// Links the code of every notation. A caller that knows it to be `f` takes [`write_fixed`].
#[inline(never)]
pub fn write(out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    match style.notation() {
        Notation::Decimal => write_fixed(out, style, value),
        Notation::Hex | Notation::Exponent | Notation::General if !value.is_finite() => {
            write_not_finite(out, style, value)
        }
        Notation::Hex => hex::write(out, style, value),
        Notation::Exponent | Notation::General => exponent::write(out, style, value),
        Notation::Octal | Notation::Binary => unreachable!("no letter for a float has these"),
    }
}

#[cold]
fn write_not_finite(mut out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    let (lower, upper) = if value.is_nan() { ("nan", "NAN") } else { ("inf", "INF") };
    let word = if style.has(Flag::Upper) { upper } else { lower };
    let sign = pad::sign(style, value.is_sign_negative());
    pad::write_number(&mut out, style.without_zeros(), sign, 0, "", word);
    out
}

/// Enough digits for the value, besides those of the precision.
pub fn expected_digits(style: Style, value: f64) -> usize {
    match style.notation() {
        Notation::Decimal if value.is_finite() => {
            Binary::of(value).log10_estimate().max(0) as usize + 2
        }
        Notation::Hex => 9,
        Notation::Decimal
        | Notation::Exponent
        | Notation::General
        | Notation::Octal
        | Notation::Binary => 3,
    }
}

/// `number / 2^shift`, with ties rounded to even. `shift` is from 1 to 127.
#[inline(always)]
fn shift_rounding(number: u128, shift: u32) -> u128 {
    let quotient = number >> shift;
    let remainder = number << (128 - shift);
    quotient + (remainder | quotient & 1 > 1 << 127) as u128
}

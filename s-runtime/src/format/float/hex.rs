//! printf's `a`: writes 1.5 as `0x1.8p+0`.

use super::{Binary, FRACTION_BITS, shift_rounding};
use crate::format::buffer::{Buffer, with_scratch};
use crate::format::digits::{push_decimal, push_hex};
use crate::format::pad;
use crate::style::{Flag, Style};

const FRACTION_DIGITS: usize = FRACTION_BITS as usize / 4;

#[inline(never)]
pub fn write(mut out: Buffer<'_>, style: Style, value: f64) -> Buffer<'_> {
    let Binary { mantissa, exponent } = Binary::of(value);
    let exponent = if mantissa == 0 { 0 } else { exponent + FRACTION_BITS as i32 };
    let exact_digits = FRACTION_DIGITS.saturating_sub(mantissa.trailing_zeros() as usize / 4);
    let precision = style.precision_or(exact_digits);
    let kept = precision.min(FRACTION_DIGITS);
    let rounded = match FRACTION_DIGITS - kept {
        0 => mantissa,
        dropped => shift_rounding(mantissa.into(), 4 * dropped as u32) as u64,
    };
    let upper = style.has(Flag::Upper);
    with_scratch(|mut body| {
        push_decimal(&mut body, rounded >> (4 * kept));
        if precision > 0 || style.has(Flag::Alternate) {
            body.push_byte(b'.');
        }
        if kept > 0 {
            push_hex(&mut body, rounded, kept, upper);
        }
        body.push_repeated(b'0', precision - kept);
        body.push_std(format_args!("{}{exponent:+}", if upper { 'P' } else { 'p' }));
        let prefix = pad::with_radix(
            pad::sign(style, value.is_sign_negative()),
            if upper { b'X' } else { b'x' },
        );
        pad::write_number(&mut out, style, prefix, 0, "", body.as_str());
    });
    out
}

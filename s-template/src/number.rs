//! Reads text as a number.

use s_interp_runtime::format::{Int, Real};

/// A float can hold every integer below this. So a whole float below it has not been rounded.
pub const EXACT_INTEGERS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// The one rule for which text is a number. White space around it does not count.
///
/// An integer stays exact, and counts as 64 bits wide if it fits in 64 bits.
#[must_use]
pub fn read_number(text: &str) -> Option<Real> {
    let text = text.trim();
    let int = text.parse::<i64>().map(Int::from);
    let int = int.or_else(|_| text.parse::<i128>().map(Int::from));
    match int.or_else(|_| text.parse::<u128>().map(Int::from)) {
        // Only a float has a minus zero.
        Ok(int) if int.magnitude > 0 || !text.starts_with('-') => Some(Real::Int(int)),
        _ => read_float(text).filter(|float| float.is_finite()).map(Real::Float),
    }
}

fn read_float(text: &str) -> Option<f64> {
    if let Ok(float) = text.parse() {
        return Some(float);
    }
    // Fortran writes its exponents with a `D`. Without a point or a sign, `2d6` is a word.
    let is_fortran = [".", "D+", "D-", "d+", "d-"].iter().any(|mark| text.contains(mark));
    if is_fortran { text.replacen(['D', 'd'], "e", 1).parse().ok() } else { None }
}

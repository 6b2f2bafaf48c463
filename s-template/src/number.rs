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

/// Takes a number's text, and tells from its digits whether it has no fraction. Its float cannot
/// tell, since reading `1e-400` or `1.00000000000000000001` has rounded it.
pub fn is_whole(number: &str) -> bool {
    let number = number.trim();
    let (mantissa, exponent) = number.split_once(['e', 'E', 'd', 'D']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut digits = whole.bytes().chain(fraction.bytes()).rev();
    let Some(zeros) = digits.position(|digit| matches!(digit, b'1'..=b'9')) else { return true };
    // An exponent of any length fits a float.
    exponent.parse::<f64>().is_ok_and(|exponent| exponent + zeros as f64 >= fraction.len() as f64)
}

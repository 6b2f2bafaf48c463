//! Arithmetic on `f64`. It is our own because exmex 0.21 gives 4 for `-2^2` and 64 for `2^3^2`,
//! and evalexpr is under the AGPL.

mod evaluate;
mod formula;
mod functions;
mod number;
mod parse;

use s_interp_grammar::Position;

use super::{Error, MAX_TEMPLATE_SIZE};
pub use formula::{Formula, Input, Request, Step};
pub use number::Number;
pub use parse::{InnerHoles, parse};

/// Evaluates arithmetic: numbers, `+ - * / % ^`, brackets, `pi` and the usual functions.
///
/// ```
/// use s_interp::template::eval;
///
/// assert_eq!(eval("-2^2 + max(1, sqrt(9))")?, -1.0);
/// assert_eq!(eval("2^3^2")?, 512.0);
/// assert!(eval("1 / 0").is_err());
/// # Ok::<(), s_interp::template::Error>(())
/// ```
///
/// The functions are `abs`, `sign`, `floor`, `ceil`, `trunc`, `round` (halves away from zero,
/// with an optional count of decimals), `sqrt`, `cbrt`, `exp`, `ln` or `log`, `log2`, `log10`,
/// `sin`, `cos`, `tan`, `asin`, `acos`, `atan`, `sinh`, `cosh`, `tanh`, `pow`, `atan2`, `hypot`,
/// `min` and `max`. `**` is `^`, and Fortran's `1.0D+03` is a number. `%` is Rust's:
/// the result has the sign of its left side.
///
/// # Errors
///
/// If the text is not such arithmetic, nests more than 128 deep, or has a step whose result is not
/// finite.
pub fn eval(text: &str) -> Result<f64, Error> {
    if text.len() > MAX_TEMPLATE_SIZE {
        return Err(Error::too_large("the arithmetic", MAX_TEMPLATE_SIZE));
    }
    let position = |offset: usize| Position::START.after(&text[..offset]);
    let mut steps = Vec::new();
    parse(text, None, &mut steps)
        .map_err(|error| Error::from_parse_error(error, text, Position::START))?;
    let result = Formula::new(text, &steps).evaluate(|request| match request.input {
        Input::Pi => Ok(Some(Number::of(std::f64::consts::PI))),
        _ => Err(Error::missing(request.name, ["pi"])),
    });
    let number = result.map_err(|(offset, error)| error.at(position(offset)))?;
    Ok(number.expect("each input has a number").float)
}

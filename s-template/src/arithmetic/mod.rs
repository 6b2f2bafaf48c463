//! Arithmetic on `f64`. It is our own because exmex 0.21 gives 4 for `-2^2` and 64 for `2^3^2`,
//! and evalexpr is under the AGPL.

mod evaluate;
mod formula;
mod functions;
mod number;
mod parse;

use s_interp_grammar::Position;
use s_interp_runtime::format::{Arg, PrintfNumber, Real};
use s_interp_runtime::style::{Align, Notation, Style};

use super::show::read_number;
use super::{Error, MAX_TEMPLATE_SIZE};
pub use formula::{Formula, Input, Request, Step};
pub use number::Number;
pub use parse::{InnerHoles, parse};

/// Evaluates arithmetic: numbers, `+ - * / % ^`, brackets, `pi` and the usual functions.
///
/// It needs the feature `eval`.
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

/// Whether a default value is arithmetic that needs computing. A single number is shown as it is
/// written, and words that are joined only by `-` or `/`, as in `out/run-1.txt`, are text.
pub fn is_computation(text: &str) -> bool {
    let mut steps = Vec::new();
    if read_number(text).is_some() || parse(text, None, &mut steps).is_err() {
        return false;
    }
    let has_names = Formula::new(text, &steps).inputs().any(|(_, input)| input != Input::Pi);
    let is_words = !text.contains(['+', '*', '%', '^', '(', ' ']);
    !(has_names && is_words)
}

/// A result without a spec has up to 15 significant digits, the most that a float keeps for certain.
pub fn general_format(float: f64) -> PrintfNumber {
    let style = Style::new(' ', Align::Right, Notation::General).with_precision(15);
    // Adding zero turns minus zero into zero.
    PrintfNumber(style, Real::Float(float + 0.0))
}

pub fn to_text(float: f64) -> String {
    Arg::BuiltIn(&general_format(float)).to_string()
}

//! Prints the result of a formula under its hole's spec.

use s_interp_grammar::{Conversion, RustType, excerpt};
use s_interp_runtime::format::Scalar;
use s_interp_runtime::style::Notation;

use crate::arithmetic::{Number, to_text};
use crate::fill::place::Place;
use crate::fill::{Output, item};
use crate::number::EXACT_INTEGERS;
use crate::{Error, ErrorKind};

pub fn push_result(out: &mut Output<'_>, place: Place<'_>, result: Number) -> Result<(), Error> {
    let code = place.hole.code();
    let spec = place.spec();
    // Adding zero turns minus zero into zero.
    let float = result.float + 0.0;
    if spec.is_plain() {
        return item::push_alone(out, place, code, Scalar::Text(&to_text(float)));
    }
    let value = match spec.conversion {
        Conversion::Text | Conversion::Char => {
            return item::push_alone(out, place, code, Scalar::Text(&to_text(float)));
        }
        Conversion::Integer(_) | Conversion::Rust(RustType::Integer(_)) => {
            as_integer(result, code)?
        }
        Conversion::Number(digits) => match result.to_int() {
            Some(int) if digits.notation == Notation::Decimal => Scalar::Int(int),
            _ => Scalar::F64(float),
        },
        Conversion::Rust(_) if spec.precision.is_none() => Scalar::F64(rounded(float)),
        Conversion::Rust(_) | Conversion::Raw => Scalar::F64(float),
    };
    item::push_alone(out, place, code, value)
}

/// A result with a fraction stays a float, which the spec then refuses.
fn as_integer(result: Number, code: &str) -> Result<Scalar<'static>, Error> {
    if let Some(int) = result.to_int() {
        return Ok(Scalar::Int(int));
    }
    let float = result.float;
    let rounded = rounded(float);
    let is_round = float.abs() < 2_f64.powi(63) && rounded == float;
    if result.is_rounded || float.abs() >= EXACT_INTEGERS && !is_round {
        let cause = format!(
            "`{}` cannot be an exact integer, since a step of it has more digits than a float",
            excerpt(code)
        );
        let fix = "keep to whole steps, or use the spec `.0f` to accept rounding";
        return Err(Error::new(ErrorKind::Value, cause, fix));
    }
    Ok(if rounded.fract() == 0.0 {
        Scalar::Int((rounded as i64).into())
    } else {
        Scalar::F64(float)
    })
}

/// The number that is shown without a spec, so that `0.1 + 0.2` is `0.3` under a width too.
fn rounded(float: f64) -> f64 {
    to_text(float).parse().ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(float)
}

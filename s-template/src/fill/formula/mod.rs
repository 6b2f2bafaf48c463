//! Turns values into the inputs of a formula.

mod result;
mod unfinished;

use s_interp_grammar::{Action, Conversion, Operator, Spec, excerpt};
use s_interp_runtime::format::Scalar;

use super::spec::{not_one_value, to_real, written_number};
use crate::arithmetic::{Input, Number, Request, Supplied};
use crate::callback::UserFunction;
use crate::number::read_number;
use crate::tree::{Choice, Presence, Stage, Tree, choose};
use crate::values::Value;
use crate::{Error, ErrorKind};
pub use result::push_result;
pub use unfinished::Unfinished;

/// How a default after a mark behaves, as in `@{2 * $(h~3)}`.
const MARKED_DEFAULT: Operator = Operator { action: Action::Default, has_colon: false };

/// Whether a formula that is a single name prints this value as it is, and not as a computed number.
pub fn is_text(value: &Value<'_>, spec: &Spec) -> bool {
    match value {
        Value::BlankCell => false,
        Value::Text(text) => {
            read_number(text).is_none()
                || spec.conversion == Conversion::Text
                || spec.is_plain() && would_lose_digits(text.trim())
        }
        Value::Scalar(scalar) => matches!(scalar, Scalar::Bool(_) | Scalar::Char(_)),
        Value::NumberAsWritten(_) => spec.is_plain() || spec.conversion == Conversion::Text,
        Value::OptionNone
        | Value::FileNull
        | Value::Template(_)
        | Value::List(_)
        | Value::Map(_) => true,
    }
}

pub fn call(function: Option<&UserFunction>, request: &Request<'_, '_>) -> Supplied {
    match (function, request.arguments) {
        (Some(function), Some(arguments)) => Supplied::Given(Number::of(function(arguments))),
        (Some(_), None) => Supplied::AwaitsArguments,
        (None, _) => Supplied::Missing,
    }
}

/// A value that is a template must have been filled.
pub fn variable(
    value: Option<&Value<'_>>,
    request: &Request<'_, '_>,
    stage: Stage,
) -> Result<Supplied, Error> {
    if let Input::Variable { default: Some(default) } = request.input {
        let presence = value.map_or(Presence::Absent, Value::presence);
        if choose(MARKED_DEFAULT, presence, stage) == Choice::Default {
            return Ok(Supplied::Given(Number::of(default)));
        }
    }
    match value {
        Some(value) => number(request.name, value).map(Supplied::Given),
        None if request.input == Input::Pi => Ok(Supplied::Pi),
        None => Ok(Supplied::Missing),
    }
}

fn number(name: &str, value: &Value<'_>) -> Result<Number, Error> {
    let from_text = |text: &str| to_real(Scalar::Text(text), name);
    let real = match value {
        Value::OptionNone => from_text("None")?,
        Value::FileNull => from_text("null")?,
        Value::BlankCell => from_text("")?,
        Value::NumberAsWritten(text) => to_real(written_number(text), name)?,
        Value::Text(text) => from_text(text)?,
        // The `f32` that prints as 0.1 means 0.1.
        Value::Scalar(Scalar::F32(float)) => from_text(&float.to_string())?,
        Value::Scalar(scalar) => to_real(*scalar, name)?,
        Value::Template(_) => unreachable!("the filler gives its text"),
        Value::List(_) | Value::Map(_) => return Err(not_one_value(name, value)),
    };
    let number = Number::of_real(real);
    if !number.float.is_finite() {
        let cause = format!("`{}` is {}", excerpt(name), number.float);
        return Err(Error::new(ErrorKind::Arithmetic, cause, "give it a finite value"));
    }
    Ok(number)
}

/// Whether the text is only digits, and printing it as a number would drop some. The postcode `00123`
/// and a card's 16 digits are such text.
fn would_lose_digits(text: &str) -> bool {
    let has_leading_zero = text.len() > 1 && text.starts_with('0');
    let is_long = text.len() > f64::DIGITS as usize;
    (has_leading_zero || is_long) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A template that starts or ends with a word is not a number, however its holes are filled.
pub fn may_be_number(tree: &Tree) -> bool {
    let is_in_number = |c: char| c.is_whitespace() || c.is_ascii_digit() || "+-.eEdD".contains(c);
    tree.outer_texts().flat_map(str::chars).all(is_in_number)
}

//! Fills a hole of arithmetic.

mod keep;
mod result;

use s_interp_grammar::{Action, Conversion, Operator, excerpt};
use s_interp_runtime::format::Scalar;

use super::{Filler, Place, Unfilled, show};
use crate::arithmetic::{Formula, Input, Number, Request, Supplied};
use crate::callback::UserFunction;
use crate::number::read_number;
use crate::tree::{Choice, Presence, Stage, Tree, choose};
use crate::values::{LookupMethods, Value};
use crate::{Error, ErrorKind};
use keep::Rewritten;

/// How a default after a mark behaves, as in `@{2 * $(h~3)}`.
const MARKED_DEFAULT: Operator = Operator { action: Action::Default, has_colon: false };

/// An input that has no value.
struct MissingInput<'a> {
    name: &'a str,
    input: Input,
    offset: usize,
}

impl<'t, L: LookupMethods<'t>> Filler<'t, '_, L> {
    #[inline(never)]
    pub(super) fn formula(&mut self, place: Place<'_>, formula: Formula<'_>) -> Result<(), Error> {
        let hole = place.hole;
        // A lone name is looked up only once, since a closure may count its calls.
        let lone_name = formula.lone_name();
        let mut lone_value = lone_name.and_then(|name| self.value(name));
        if let (Some(name), Some(value)) = (lone_name, &mut lone_value) {
            let is_text = self.shows_as_text(place, name, value);
            if is_text.map_err(|error| error.at(hole.position_in_code(0)))? {
                return self.show(place, name, value);
            }
        }

        let mut rewritten = Rewritten::of(formula.text);
        let mut first_missing = None;
        let result = formula.evaluate(|request| {
            let supplied = if request.input == Input::Function {
                self.call(place, &request)
            } else {
                let value =
                    if lone_name.is_some() { lone_value.take() } else { self.value(request.name) };
                self.variable(&request, value)?
            };
            if let Supplied::Missing = supplied {
                let Request { name, input, ref at, .. } = request;
                first_missing.get_or_insert(MissingInput { name, input, offset: at.start });
            }
            if self.stage() == Stage::Early {
                self.write_in(place, &mut rewritten, &request, supplied)?;
            }
            Ok(supplied)
        });
        if let Some(number) = result.map_err(|at| at.error.at(hole.position_in_code(at.offset)))? {
            return result::show(&mut self.out, place, number);
        }
        if self.stage() == Stage::Early {
            return self.keep_formula(place, formula, rewritten);
        }
        let missing =
            first_missing.expect("only a missing input leaves a formula without a result");
        self.leave_formula(place, &missing)
            .map_err(|error| error.at(hole.position_in_code(missing.offset)))
    }

    fn leave_formula(&mut self, place: Place<'_>, missing: &MissingInput<'_>) -> Result<(), Error> {
        if missing.input == Input::Function && self.unfilled == Unfilled::Fail {
            let cause = format!("the function `{}` has no value", excerpt(missing.name));
            return Err(Error::new(ErrorKind::Missing, cause, "give it with `Values::function`"));
        }
        self.leave(place, missing.name)
    }

    /// Whether a formula that is a single name shows this value as text, and not as a number. If
    /// the value is a template that renders to a number, it is replaced by that text.
    fn shows_as_text(
        &mut self,
        place: Place<'_>,
        name: &str,
        value: &mut Value<'_>,
    ) -> Result<bool, Error> {
        if let Value::Template(tree) = value {
            if self.splicing.contains(name) {
                return Ok(false);
            }
            if may_be_number(tree) {
                let text = self.unescaped_text(name, tree)?;
                if read_number(text.trim()).is_some() {
                    *value = Value::Text(text.into());
                }
            }
        }
        let spec = place.spec();
        Ok(match value {
            Value::BlankCell => false,
            Value::Text(text) => {
                read_number(text.trim()).is_none()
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
        })
    }

    fn call(&self, place: Place<'_>, request: &Request<'_, '_>) -> Supplied {
        match (self.function(place, request.name), request.arguments) {
            (Some(function), Some(arguments)) => Supplied::Given(Number::of(function(arguments))),
            (Some(_), None) => Supplied::AwaitsArguments,
            (None, _) => Supplied::Missing,
        }
    }

    /// A function from an earlier stage comes before one from the present values.
    fn function<'a>(&'a self, place: Place<'a>, name: &str) -> Option<&'a UserFunction> {
        place.scope.tree.function(name).or_else(|| self.values.function(name))
    }

    fn variable(
        &mut self,
        request: &Request<'_, '_>,
        value: Option<Value<'_>>,
    ) -> Result<Supplied, Error> {
        let name = request.name;
        let value = value
            .filter(|value| !(matches!(value, Value::Template(_)) && self.splicing.contains(name)));
        if let Input::Variable { default: Some(default) } = request.input {
            let presence = value.as_ref().map_or(Presence::Absent, Value::presence);
            if choose(MARKED_DEFAULT, presence, self.stage()) == Choice::Default {
                return Ok(Supplied::Given(Number::of(default)));
            }
        }
        match value {
            Some(value) => self.number(name, &value).map(Supplied::Given),
            None if request.input == Input::Pi => Ok(Supplied::Pi),
            None => Ok(Supplied::Missing),
        }
    }

    fn number(&mut self, name: &str, value: &Value<'_>) -> Result<Number, Error> {
        let from_text = |text: &str| show::to_real(Scalar::Text(text), name);
        let real = match value {
            Value::OptionNone => from_text("None")?,
            Value::FileNull => from_text("null")?,
            Value::BlankCell => from_text("")?,
            Value::NumberAsWritten(text) => show::to_real(show::written_number(text), name)?,
            Value::Text(text) => from_text(text)?,
            // The `f32` that prints as 0.1 means 0.1.
            Value::Scalar(Scalar::F32(float)) => from_text(&float.to_string())?,
            Value::Scalar(scalar) => show::to_real(*scalar, name)?,
            Value::Template(tree) => from_text(&self.unescaped_text(name, tree)?)?,
            Value::List(_) | Value::Map(_) => return Err(show::not_one_value(name, value)),
        };
        let number = Number::of_real(real);
        if !number.float.is_finite() {
            let cause = format!("`{}` is {}", excerpt(name), number.float);
            return Err(Error::new(ErrorKind::Arithmetic, cause, "give it a finite value"));
        }
        Ok(number)
    }
}

/// Whether the text is only digits, and printing it as a number would drop some. The postcode `00123`
/// and a card's 16 digits are such text.
fn would_lose_digits(text: &str) -> bool {
    let has_leading_zero = text.len() > 1 && text.starts_with('0');
    let is_long = text.len() > f64::DIGITS as usize;
    (has_leading_zero || is_long) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A template that starts or ends with a word is not a number, however its holes are filled.
fn may_be_number(tree: &Tree) -> bool {
    let is_in_number = |c: char| c.is_whitespace() || c.is_ascii_digit() || "+-.eEdD".contains(c);
    tree.outer_texts().flat_map(str::chars).all(is_in_number)
}

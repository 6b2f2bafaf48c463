//! Fills a hole of arithmetic.

use s_interp_grammar::{Conversion, Spec};
use s_interp_runtime::format::{Arg, Integer, Real, Scalar};
use s_interp_runtime::style::{Align, Notation, Style};

use super::{Filler, Unfilled};
use crate::template::arithmetic::Formula;
use crate::template::body::HoleRef;
use crate::template::lookup::Sealed;
use crate::template::show;
use crate::template::value::Value;
use crate::template::{Error, ErrorKind};
use s_interp_grammar::excerpt;

impl<'t, L: Sealed<'t>> Filler<'t, '_, L> {
    pub(super) fn formula(&mut self, hole: HoleRef<'_>, formula: &Formula) -> Result<(), Error> {
        let position = |offset: usize| {
            hole.hole.position.after(&hole.spelling()[..hole.hole.code.start as usize + offset])
        };
        let mut numbers = Vec::new();
        for (name, at) in formula.variables() {
            numbers.push(self.number(name).map_err(|error| error.at(position(at.start)))?);
        }
        let open = formula.variables().zip(&numbers).find(|(_, number)| number.is_none());
        match open {
            Some(_) if self.unfilled == Unfilled::StayOpen => {
                self.keep_open(hole, formula, &numbers)
            }
            Some(((name, at), _)) => {
                self.leave(hole, name).map_err(|error| error.at(position(at.start)))
            }
            None => {
                let result = formula.evaluate(numbers.into_iter().flatten());
                let result = result.map_err(|(offset, error)| error.at(position(offset)))?;
                push_result(
                    &mut self.out.text,
                    hole.name(),
                    hole.spec().unwrap_or(&Spec::PLAIN),
                    result,
                )?;
                self.unfilled.make_room(self.out, 0)
            }
        }
    }

    fn number(&mut self, name: &str) -> Result<Option<f64>, Error> {
        let value = self.values.get(name, self.name_store);
        let real = match value {
            None => return Ok(None),
            Some(Value::Text(text)) => show::to_real(Scalar::Text(&text), name)?,
            // The `f32` that prints as 0.1 means 0.1.
            Some(Value::Scalar(Scalar::F32(float))) => {
                show::to_real(Scalar::Text(&float.to_string()), name)?
            }
            Some(Value::Scalar(scalar)) => show::to_real(scalar, name)?,
            Some(Value::Nothing) => show::to_real(Scalar::Text("None"), name)?,
            Some(Value::Template(template)) => {
                if self.is_splicing(name) {
                    return Ok(None);
                }
                show::to_real(Scalar::Text(&self.finished_text(name, &template)?), name)?
            }
        };
        match real.to_f64() {
            finite if finite.is_finite() => Ok(Some(finite)),
            other => Err(Error::new(
                ErrorKind::Arithmetic,
                format!("`{}` is {other}", excerpt(name)),
                "give it a finite value",
            )),
        }
    }

    /// Keeps the hole for a later stage, with the numbers that are known written into it.
    fn keep_open(
        &mut self,
        hole: HoleRef<'_>,
        formula: &Formula,
        numbers: &[Option<f64>],
    ) -> Result<(), Error> {
        let (source, syntax) = (hole.name(), &self.out.syntax);
        let is_own_syntax = hole.body.syntax == *syntax;
        if is_own_syntax && numbers.iter().all(Option::is_none) {
            return self.leave(hole, source);
        }
        let (mut code, mut copied) = (String::new(), 0);
        for ((name, at), number) in formula.variables().zip(numbers) {
            code.push_str(&source[copied..at.start]);
            copied = at.end;
            code += &match number {
                Some(number) if number.is_sign_negative() => format!("({})", exact(*number)),
                Some(number) => exact(*number),
                None if is_own_syntax || source[at.clone()] == *name => source[at].to_owned(),
                None => syntax.spell_name("", name),
            };
        }
        code.push_str(&source[copied..]);
        let spelling = syntax.spell_code(hole.spec_spelling(), &code).ok_or_else(|| {
            let cause = "open arithmetic cannot go into a template that has no delimiters for it";
            Error::new(
                ErrorKind::Value,
                cause,
                "add `Syntax::code` to the outer template, or fill the inner one first",
            )
        })?;
        self.open_hole(spelling, hole.hole.position)
    }
}

/// Short text that reads back as the same number.
fn exact(number: f64) -> String {
    format!("{number:?}").trim_end_matches(".0").to_owned()
}

/// Shows up to 15 digits, as many as survive any one rounding, unless the spec asks otherwise.
fn push_result(out: &mut String, code: &str, spec: &Spec, result: f64) -> Result<(), Error> {
    let result = result + 0.0; // Not minus zero.
    let mut text = String::new();
    let style = Style::new(' ', Align::Right, Notation::General).with_precision(15);
    Arg::styled_real(style, Real::Float(result)).push_to(&mut text);
    let rounded = text.parse().ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(result);
    let value = match spec.conversion {
        _ if spec.is_plain() => Scalar::Text(&text),
        Conversion::Text | Conversion::Char => Scalar::Text(&text),
        Conversion::Integer(_) | Conversion::Rust("x" | "X" | "o" | "b") => {
            let whole = [result, rounded]
                .into_iter()
                .find(|number| number.fract() == 0.0 && number.abs() < 2_f64.powi(63));
            whole.map_or(Scalar::F64(result), |whole| Scalar::Int((whole as i64).to_int()))
        }
        Conversion::Rust(_) if spec.precision.is_none() => Scalar::F64(rounded),
        _ => Scalar::F64(result),
    };
    show::push(out, code, spec, value)
}

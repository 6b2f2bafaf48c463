//! Fills a hole of arithmetic. If some names have no value yet, the known values are written into
//! the formula for a later stage.

use std::cell::LazyCell;

use s_interp_grammar::{Conversion, Digits, Range, RustType, Spec, excerpt};
use s_interp_runtime::format::{Format, Scalar};
use s_interp_runtime::style::Notation;

use super::unfilled::unwritable_hole;
use super::{Escaping, FillBuffer, Filler, SlotContext, Unfilled, show_scalar, unshowable};
use crate::arithmetic::{self, Formula, Input, Number, Request};
use crate::callback::UserFunction;
use crate::lookup::Sealed;
use crate::show::{self, EXACT_INTEGERS};
use crate::value::Value;
use crate::{Error, ErrorKind};

/// The text of an unfilled formula, with the known values written into it.
struct RewrittenFormula<'a> {
    source: &'a str,
    text: String,
    /// Where each change started, in `source` and in `text`.
    changes: Vec<(u32, u32)>,
    copied: usize,
}

impl<'t, L: Sealed<'t>> Filler<'t, '_, '_, L> {
    pub(super) fn formula(&mut self, context: SlotContext<'_>) -> Result<(), Error> {
        let (slot, formula) =
            (context.slot, context.slot.formula().expect("the slot holds arithmetic"));
        let position = |offset: usize| {
            slot.slot.position.after(&slot.source_text()[..slot.info.margins[0] as usize + offset])
        };
        // Each value is asked for once, since a closure may count its calls.
        let mut lone_value = formula.lone_name().map(|name| (name, self.value(name)));
        if let Some((name, Some(value))) = &mut lone_value {
            if self.shows_as_text(name, value).map_err(|error| error.at(position(0)))? {
                return self.show(context, name, value);
            }
        }
        let mut rewritten = RewrittenFormula {
            source: formula.text,
            text: String::new(),
            changes: Vec::new(),
            copied: 0,
        };
        let (mut first_unfilled, mut is_writable) = (None, true);
        let result = formula.evaluate(|request| {
            let (number, is_given) =
                self.supply(context, &request, lone_value.take().map(|(_, value)| value))?;
            if number.is_none() && !is_given {
                first_unfilled.get_or_insert_with(|| {
                    (request.name.to_owned(), request.at.start, request.input)
                });
            }
            if self.unfilled == Unfilled::KeepHole {
                let is_hole = matches!(request.input, Input::Variable { .. })
                    && formula.text[request.at.clone()] != *request.name;
                match number {
                    Some(number) if is_given && number.float.is_finite() => {
                        rewritten.replace(request.at, &number.source_text())
                    }
                    None if is_hole && !self.has_own_syntax(slot) => {
                        is_writable &= request.input == Input::Variable { default: None };
                        rewritten.replace(
                            request.at,
                            &self.out.body.syntax().name_hole("", request.name),
                        );
                    }
                    _ => {}
                }
                self.out.check_room(rewritten.text.len())?;
            }
            Ok(number)
        });
        match (result.map_err(|(offset, error)| error.at(position(offset)))?, first_unfilled) {
            (Some(number), _) => push_result(self.out, context, number),
            _ if !is_writable => Err(unwritable_hole(slot.source_text())),
            _ if self.unfilled == Unfilled::KeepHole => {
                self.keep_formula_unfilled(context, formula, rewritten)
            }
            (_, Some((name, offset, Input::Function))) if self.unfilled == Unfilled::Fail => {
                let cause = format!("the function `{}` has no value", excerpt(&name));
                Err(Error::new(ErrorKind::Missing, cause, "give it with `Values::function`")
                    .at(position(offset)))
            }
            (_, unfilled) => {
                let (name, offset, _) =
                    unfilled.expect("only a missing input leaves a formula open");
                self.leave(context, &name).map_err(|error| error.at(position(offset)))
            }
        }
    }

    /// Whether a formula that is a single name shows this value as text, and not as a number. If
    /// the value is a template that renders to a number, it is replaced by that text.
    fn shows_as_text(&mut self, name: &str, value: &mut Value<'_>) -> Result<bool, Error> {
        Ok(match value {
            // The formula may be a hole that has a default, which `supply` then uses.
            Value::EmptyCell => false,
            Value::Text(text) => show::read_number(text.trim()).is_none(),
            Value::Scalar(scalar) => matches!(scalar, Scalar::Bool(_) | Scalar::Char(_)),
            Value::Template(_) if self.splicing.contains(name) => false,
            Value::Template(body) => {
                let is_in_number =
                    |c: char| c.is_whitespace() || c.is_ascii_digit() || "+-.eEdD".contains(c);
                let has_words = [0, body.slots.len()]
                    .iter()
                    .any(|&index| !body.text_before(index).chars().all(is_in_number));
                let text = if has_words {
                    String::new()
                } else {
                    self.finished_text(name, body, Escaping::Off)?
                };
                let is_number = show::read_number(text.trim()).is_some();
                if is_number {
                    *value = Value::Text(text.into());
                }
                !is_number
            }
            _ => true,
        })
    }

    /// The input's number if that is known, and whether the user gave a value for the input.
    #[inline]
    fn supply(
        &mut self,
        context: SlotContext<'_>,
        request: &Request<'_>,
        looked_up: Option<Option<Value<'static>>>,
    ) -> Result<(Option<Number>, bool), Error> {
        let fallback = match request.input {
            Input::Function => {
                let function = self.function(context, request.name);
                let result = function
                    .zip(request.arguments)
                    .map(|(function, arguments)| Number::of(function(arguments)));
                return Ok((result, function.is_some()));
            }
            Input::Pi => Some(std::f64::consts::PI),
            Input::Variable { default } => default.filter(|_| self.unfilled != Unfilled::KeepHole),
        };
        let value = looked_up.unwrap_or_else(|| self.value(request.name));
        if let (Some(Value::EmptyCell), Input::Variable { default: Some(default) }) =
            (&value, request.input)
        {
            return Ok((Some(Number::of(default)), true));
        }
        Ok(match value.map(|value| self.number(request.name, &value)).transpose()?.flatten() {
            Some(number) => (Some(number), true),
            None => (fallback.map(Number::of), false),
        })
    }

    /// The function of this name. A function from an earlier stage comes before one from the
    /// present values.
    fn function<'a>(&'a self, context: SlotContext<'a>, name: &str) -> Option<&'a UserFunction> {
        let carried = context.slot.body.functions.iter().find(|(given, _)| given == name);
        carried.map(|(_, function)| function).or_else(|| self.values.function(name))
    }

    fn number(&mut self, name: &str, value: &Value<'_>) -> Result<Option<Number>, Error> {
        let from_text = |text: &str| show::to_real(Scalar::Text(text), name);
        let real = match value {
            Value::Text(text) => from_text(text)?,
            // The `f32` that prints as 0.1 means 0.1.
            Value::Scalar(Scalar::F32(float)) => from_text(&float.to_string())?,
            Value::Scalar(scalar) => show::to_real(*scalar, name)?,
            Value::Nothing => from_text("None")?,
            Value::EmptyCell => from_text("")?,
            Value::Template(_) if self.splicing.contains(name) => return Ok(None),
            Value::Template(body) => from_text(&self.finished_text(name, body, Escaping::Off)?)?,
            _ => return Err(unshowable(name, value)),
        };
        match Number::of_real(real) {
            finite if finite.float.is_finite() => Ok(Some(finite)),
            other => {
                let cause = format!("`{}` is {}", excerpt(name), other.float);
                Err(Error::new(ErrorKind::Arithmetic, cause, "give it a finite value"))
            }
        }
    }

    fn keep_formula_unfilled(
        &mut self,
        context: SlotContext<'_>,
        formula: Formula<'_>,
        rewritten: RewrittenFormula<'_>,
    ) -> Result<(), Error> {
        // A function has no text, so the template carries it for the calls that are left.
        for (name, _) in formula.inputs().filter(|&(_, input)| input == Input::Function) {
            let Some(function) = self.function(context, name).cloned() else { continue };
            match self.out.body.functions.iter().find(|(given, _)| given == name) {
                None => self.out.body.functions.push((name.to_owned(), function)),
                Some((_, carried)) if *carried == function => {}
                Some(_) => {
                    let cause = format!("two functions are both called `{}` here", excerpt(name));
                    return Err(Error::new(
                        ErrorKind::Value,
                        cause,
                        "give their calls' arguments in this stage",
                    ));
                }
            }
        }
        if rewritten.changes.is_empty() && self.has_own_syntax(context.slot) {
            return self.leave(context, formula.text);
        }
        let code = rewritten.text + &formula.text[rewritten.copied..];
        let source_text =
            self.out.body.syntax().code_hole(context.slot.spec_source(), &code).ok_or_else(
                || {
                    let cause =
                        "open arithmetic cannot go into a template that has no delimiters for it";
                    Error::new(
                        ErrorKind::Value,
                        cause,
                        "add `Syntax::code` to the outer template, or fill the inner one first",
                    )
                },
            )?;
        self.rewrite_hole(context, source_text)
    }
}

impl RewrittenFormula<'_> {
    /// Replaces a range of the source. If the range is a whole call, earlier changes to its
    /// arguments are discarded.
    fn replace(&mut self, at: Range, new: &str) {
        if let Some(&(start, in_text)) = self
            .changes
            .get(self.changes.partition_point(|&(start, _)| (start as usize) < at.start))
        {
            self.text.truncate(in_text as usize - (start as usize - at.start));
            self.changes
                .truncate(self.changes.partition_point(|&(start, _)| (start as usize) < at.start));
        } else {
            self.text.push_str(&self.source[self.copied..at.start]);
        }
        self.changes.push((at.start as u32, self.text.len() as u32));
        self.text.push_str(new);
        self.copied = at.end;
    }
}

/// Prints a result under the hole's spec, or in the general format if it has none.
fn push_result(
    out: &mut FillBuffer<'_>,
    context: SlotContext<'_>,
    result: Number,
) -> Result<(), Error> {
    let (code, spec) = (context.slot.name(), context.slot.spec().unwrap_or(&Spec::PLAIN));
    let float = result.float + 0.0; // Not minus zero.
    if context.is_plain() {
        arithmetic::general_format(float).push_to(&mut out.body.text);
        return out.after_growth();
    }
    let text = LazyCell::new(|| arithmetic::to_text(float));
    let rounded = || text.parse().ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(float);
    let value = match (spec.conversion, result.to_int()) {
        _ if spec.is_plain() => Scalar::Text(&text),
        (Conversion::Text | Conversion::Char, _) => Scalar::Text(&text),
        (
            Conversion::Integer(_)
            | Conversion::Rust(RustType::Integer(_))
            | Conversion::Number(Digits { notation: Notation::Decimal, .. }),
            Some(int),
        ) => Scalar::Int(int),
        (Conversion::Integer(_) | Conversion::Rust(RustType::Integer(_)), None) => {
            let is_round = float.abs() < 2_f64.powi(63) && rounded() == float;
            if result.is_rounded || float.abs() >= EXACT_INTEGERS && !is_round {
                let cause = format!(
                    "`{}` cannot be an exact integer, since a step of it has more digits than a float",
                    excerpt(code)
                );
                return Err(Error::new(
                    ErrorKind::Value,
                    cause,
                    "keep to whole steps, or use the spec `.0f` to accept rounding",
                ));
            }
            if rounded().fract() == 0.0 {
                Scalar::Int((rounded() as i64).into())
            } else {
                Scalar::F64(float)
            }
        }
        (Conversion::Rust(_), _) if spec.precision.is_none() => Scalar::F64(rounded()),
        _ => Scalar::F64(float),
    };
    show_scalar(out, context, code, value)
}

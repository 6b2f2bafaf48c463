//! Prints a value under a spec, and checks what the macro's types would have.

use std::fmt::{Display, LowerExp};

use s_interp_grammar::{Conversion, Spec};
use s_interp_runtime::format::{Arg, Int, Integer, Real};
use s_interp_runtime::style::Flag;

use super::error::excerpt;
use super::value::Scalar;
use super::{Error, ErrorKind};

/// A value that has text.
#[derive(Clone, Copy)]
pub enum Shown<'a> {
    Text(&'a str),
    Scalar(Scalar),
}

/// `name` is the hole's, for its label and its errors.
pub fn push(out: &mut String, name: &str, spec: &Spec, value: Shown<'_>) -> Result<(), Error> {
    if spec.label {
        out.extend([name, " = "]);
    }
    match (spec.conversion, value) {
        _ if spec.is_plain() => value.push_plain(out),
        (Conversion::Integer(_), _) => {
            Arg::styled_int(spec.style(), value.to_int(name)?).push_to(out)
        }
        (Conversion::Number(_), _) => {
            Arg::styled_real(spec.style(), value.to_real(name)?).push_to(out)
        }
        (Conversion::Char, Shown::Text(text)) if text.parse::<char>().is_ok() => {
            push_text(out, spec, value)
        }
        (Conversion::Char, Shown::Scalar(Scalar::Char(_))) => push_text(out, spec, value),
        (Conversion::Char, _) => {
            return Err(value.unsuitable(name, "one character", "use the spec `s` for any text"));
        }
        (
            Conversion::Rust(""),
            Shown::Text(_) | Shown::Scalar(Scalar::Bool(_) | Scalar::Char(_)),
        )
        | (Conversion::Text | Conversion::Raw, _) => push_text(out, spec, value),
        (Conversion::Rust(rust_type), _) => {
            push_rust_number(out, spec, rust_type, &rust_digits(name, spec, rust_type, value)?)
        }
    }
    Ok(())
}

fn push_text(out: &mut String, spec: &Spec, value: Shown<'_>) {
    match value {
        Shown::Text(text) => Arg::StyledStr(spec.text_style(), text).push_to(out),
        Shown::Scalar(_) => Arg::StyledStr(spec.text_style(), &value.to_text()).push_to(out),
    }
}

/// A number under one of Rust's specs, before flags and padding. Stable Rust cannot choose those
/// at run time.
fn rust_digits(
    name: &str,
    spec: &Spec,
    rust_type: &str,
    value: Shown<'_>,
) -> Result<String, Error> {
    let precision = spec.precision.is_some().then(|| spec.style().precision_or(0));
    fn decimal(
        number: impl Display + LowerExp,
        rust_type: &str,
        precision: Option<usize>,
    ) -> String {
        match (rust_type, precision) {
            ("", None) => format!("{number}"),
            ("", Some(precision)) => format!("{number:.precision$}"),
            (_, None) => format!("{number:e}").replace('e', rust_type),
            // std overflows at the largest precision, so the last zero is ours.
            (_, Some(0xffff)) => {
                format!("{number:.0$e}", 0xfffe).replace('e', &format!("0{rust_type}"))
            }
            (_, Some(precision)) => format!("{number:.precision$e}").replace('e', rust_type),
        }
    }
    if matches!(rust_type, "" | "e" | "E") {
        return Ok(match (value, value.to_real(name)?) {
            (Shown::Scalar(Scalar::F32(float)), _) => decimal(float, rust_type, precision),
            (_, Real::Float(float)) => decimal(float, rust_type, precision),
            (_, Real::Int(int)) => {
                format!(
                    "{}{}",
                    if int.negative { "-" } else { "" },
                    decimal(int.magnitude, rust_type, precision)
                )
            }
        });
    }
    let bits = value.to_int(name)?.twos_complement();
    Ok(match rust_type {
        "x" => format!("{bits:x}"),
        "X" => format!("{bits:X}"),
        "o" => format!("{bits:o}"),
        _ => format!("{bits:b}"),
    })
}

fn push_rust_number(out: &mut String, spec: &Spec, rust_type: &str, number: &str) {
    let (sign, digits) = match number.strip_prefix('-') {
        Some(digits) => ("-", digits),
        None => (if spec.plus && number != "NaN" { "+" } else { "" }, number),
    };
    let radix = match rust_type {
        "x" | "X" if spec.alternate => "0x",
        "o" if spec.alternate => "0o",
        "b" if spec.alternate => "0b",
        _ => "",
    };
    let style = spec.style().with_flag(Flag::HasPrecision, false);
    let zeros = if spec.zero {
        style.width().saturating_sub(sign.len() + radix.len() + digits.len())
    } else {
        0
    };
    Arg::StyledStr(style, &[sign, radix, &"0".repeat(zeros), digits].concat()).push_to(out);
}

impl Shown<'_> {
    #[inline]
    pub fn push_plain(self, out: &mut String) {
        match self {
            Self::Text(text) => out.push_str(text),
            Self::Scalar(Scalar::Int(int)) => Arg::from_int(int).push_to(out),
            Self::Scalar(Scalar::F64(float)) => Arg::F64(float).push_to(out),
            Self::Scalar(Scalar::F32(float)) => Arg::F32(float).push_to(out),
            Self::Scalar(Scalar::Bool(flag)) => out.push_str(if flag { "true" } else { "false" }),
            Self::Scalar(Scalar::Char(character)) => out.push(character),
        }
    }

    fn to_text(self) -> String {
        let mut text = String::new();
        self.push_plain(&mut text);
        text
    }

    fn to_int(self, name: &str) -> Result<Int, Error> {
        match (self, self.to_real(name)?) {
            (_, Real::Int(int)) => Ok(int),
            (Self::Text(text), _) if text.trim().parse() == Ok(0_i8) => Ok(0_i64.to_int()),
            _ => Err(self.unsuitable(name, "an integer", "use the spec `.0f` to round a number")),
        }
    }

    pub fn to_real(self, name: &str) -> Result<Real, Error> {
        let not_a_number = |fix| self.unsuitable(name, "a number", fix);
        match self {
            Self::Scalar(Scalar::Int(int)) => Ok(Real::Int(int)),
            Self::Scalar(Scalar::F64(float)) => Ok(Real::Float(float)),
            Self::Scalar(Scalar::F32(float)) => Ok(Real::Float(float.into())),
            Self::Text(text) => read_number(text.trim()).ok_or_else(|| {
                match text.trim().replace(',', "").parse::<f64>() {
                    Ok(_) if text.contains(',') => {
                        not_a_number("the decimal mark is a point, and digits are not grouped")
                    }
                    _ => not_a_number("write a finite one, such as 42, 1.5 or 2e-3"),
                }
            }),
            Self::Scalar(_) => Err(not_a_number("give it one")),
        }
    }

    fn unsuitable(self, name: &str, needed: &str, fix: &str) -> Error {
        let cause = format!(
            "`{}` must be {needed} here, but is `{}`",
            excerpt(name),
            excerpt(&self.to_text())
        );
        Error::new(ErrorKind::Value, cause, fix)
    }
}

/// An integer stays exact, and counts as 64 bits wide if it fits.
fn read_number(text: &str) -> Option<Real> {
    let int = text.parse::<i64>().map(|int| int.to_int());
    let int = int.or_else(|_| text.parse::<i128>().map(|int| int.to_int()));
    match int.or_else(|_| text.parse::<u128>().map(|int| int.to_int())) {
        Ok(int) if int.magnitude > 0 || !text.starts_with('-') => Some(Real::Int(int)),
        _ => text.parse().ok().filter(|float: &f64| float.is_finite()).map(Real::Float),
    }
}

//! Takes a value and a spec, and prints the value. It also checks that the value suits the spec,
//! which the macros do at compile time.

use s_interp_grammar::{Conversion, RustType, Spec, excerpt};
use s_interp_runtime::format::{
    Format, Int, PaddedText, PrintfInteger, PrintfNumber, Real, RustStyled, Scalar,
};

use super::{Error, ErrorKind};

/// A float can hold every integer below this. So a whole float below it has not been rounded.
pub const EXACT_INTEGERS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// `name` is the hole's name, for error messages.
pub fn push(out: &mut String, name: &str, spec: &Spec, value: Scalar<'_>) -> Result<(), Error> {
    let as_text = |out: &mut String| match value {
        Scalar::Text(text) => PaddedText(spec.text_style(), text).push_to(out),
        _ => PaddedText(spec.text_style(), &to_text(value)).push_to(out),
    };
    let as_rust =
        |value| RustStyled { text_style: spec.text_style(), number_style: spec.style(), value };
    if spec.is_plain() {
        value.push_to(out);
        return Ok(());
    }
    match spec.conversion {
        Conversion::Integer(_) => PrintfInteger(spec.style(), to_int(value, name)?).push_to(out),
        Conversion::Number(_) => PrintfNumber(spec.style(), to_real(value, name)?).push_to(out),
        Conversion::Char if !is_one_character(value) => {
            return Err(unsuitable(value, name, "one character", "use the spec `s` for any text"));
        }
        Conversion::Char | Conversion::Text | Conversion::Raw => as_text(out),
        Conversion::Rust(RustType::Display) => as_rust(value).push_to(out),
        Conversion::Rust(RustType::Exponent(_)) => as_rust(to_number(value, name)?).push_to(out),
        Conversion::Rust(RustType::Integer(_)) => {
            as_rust(Scalar::Int(to_int(value, name)?)).push_to(out)
        }
        Conversion::Rust(RustType::Debug | RustType::DebugHex(_) | RustType::Pointer) => {
            unreachable!("parsing has refused these")
        }
    }
    Ok(())
}

fn is_one_character(value: Scalar<'_>) -> bool {
    match value {
        Scalar::Text(text) => text.parse::<char>().is_ok(),
        Scalar::Char(_) => true,
        Scalar::Int(_) | Scalar::F64(_) | Scalar::F32(_) | Scalar::Bool(_) => false,
    }
}

/// An `f32` stays one, because it has fewer digits than the same number as an `f64`.
fn to_number<'v>(value: Scalar<'v>, name: &str) -> Result<Scalar<'v>, Error> {
    if let Scalar::F32(_) = value {
        return Ok(value);
    }
    Ok(match to_real(value, name)? {
        Real::Int(int) => Scalar::Int(int),
        Real::Float(float) => Scalar::F64(float),
    })
}

fn to_text(value: Scalar<'_>) -> String {
    let mut text = String::new();
    value.push_to(&mut text);
    text
}

fn to_int(value: Scalar<'_>, name: &str) -> Result<Int, Error> {
    let exact_integers = match value {
        Scalar::F32(_) => f64::from(1_u32 << f32::MANTISSA_DIGITS),
        _ => EXACT_INTEGERS,
    };
    // Reading `3.0000000000000000001` would round it.
    let has_lost_digits = |text: &str| {
        text.trim_end_matches(['0', ' ']).bytes().filter(u8::is_ascii_digit).count() > 15
    };
    let (needed, fix) = match (value, to_real(value, name)?) {
        (_, Real::Int(int)) => return Ok(int),
        (_, Real::Float(float)) if float.fract() != 0.0 => {
            ("an integer", "use the spec `.0f` to round a number")
        }
        (_, Real::Float(float))
            if float.abs() < exact_integers
                && !matches!(value, Scalar::Text(text) if has_lost_digits(text)) =>
        {
            return Ok((float as i64).into());
        }
        _ => (
            "an exact integer",
            "a float cannot be sure of so many digits: use the spec `.0f` to accept that",
        ),
    };
    Err(unsuitable(value, name, needed, fix))
}

pub fn to_real(value: Scalar<'_>, name: &str) -> Result<Real, Error> {
    let not_a_number = |fix| unsuitable(value, name, "a number", fix);
    match value {
        Scalar::Int(int) => Ok(Real::Int(int)),
        Scalar::F64(float) => Ok(Real::Float(float)),
        Scalar::F32(float) => Ok(Real::Float(float.into())),
        Scalar::Text(text) => read_number(text.trim()).ok_or_else(|| {
            match text.trim().replace(',', "").parse::<f64>() {
                Ok(_) if text.contains(',') => {
                    not_a_number("the decimal mark is a point, and digits are not grouped")
                }
                _ => not_a_number("write a finite one, such as 42, 1.5 or 2e-3"),
            }
        }),
        Scalar::Bool(_) | Scalar::Char(_) => Err(not_a_number("give it one")),
    }
}

fn unsuitable(value: Scalar<'_>, name: &str, needed: &str, fix: &str) -> Error {
    let (name, value) = (excerpt(name), excerpt(&to_text(value)));
    Error::new(ErrorKind::Value, format!("`{name}` must be {needed} here, but is `{value}`"), fix)
}

/// Parses a number. An integer stays exact, and counts as 64 bits wide if it fits in 64 bits.
pub fn read_number(text: &str) -> Option<Real> {
    let int = text.parse::<i64>().map(Int::from);
    let int = int.or_else(|_| text.parse::<i128>().map(Int::from));
    match int.or_else(|_| text.parse::<u128>().map(Int::from)) {
        Ok(int) if int.magnitude > 0 || !text.starts_with('-') => Some(Real::Int(int)),
        _ => {
            // Fortran writes its exponents with a `D`. Without a point or a sign, `2d6` is a word.
            let is_fortran = text.contains('.')
                || ["D+", "D-", "d+", "d-"].iter().any(|mark| text.contains(mark));
            let float = text.parse().or_else(|error| {
                if is_fortran { text.replacen(['D', 'd'], "e", 1).parse() } else { Err(error) }
            });
            float.ok().filter(|float: &f64| float.is_finite()).map(Real::Float)
        }
    }
}

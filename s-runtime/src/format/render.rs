//! The loop that every call site shares.

use alloc::string::String;
use core::fmt;

use super::buffer::{Buffer, Stack};
use super::digits::{decimal_len, push_decimal};
use super::{Arg, float, integer, text};
use crate::style::{Notation, Style};

/// The text of a layout and its values.
pub fn string(layout: &str, args: &[Arg<'_>]) -> String {
    let expected_len = || layout.len() + args.iter().map(expected_len).sum::<usize>();
    let (mut stack, mut heap) = (Stack::new(), String::new());
    let mut out = Buffer::new(&mut stack, &mut heap, Some(&expected_len));
    write_all(&mut out, layout, args);
    out.take()
}

/// Appends the text of a layout and its values.
pub fn push(target: &mut String, layout: &str, args: &[Arg<'_>]) {
    let mut stack = Stack::new();
    let mut out = Buffer::new(&mut stack, target, None);
    write_all(&mut out, layout, args);
    out.flush();
}

/// Appends one value.
pub fn push_arg(target: &mut String, arg: &Arg<'_>) -> fmt::Result {
    let mut stack = Stack::new();
    let mut out = Buffer::new(&mut stack, target, None);
    write_one(&mut out, arg)?;
    out.flush();
    Ok(())
}

#[inline(never)]
fn write_all(out: &mut Buffer<'_>, mut layout: &str, mut args: &[Arg<'_>]) {
    loop {
        layout = out.push_piece(layout);
        let [arg, later @ ..] = args else { return };
        args = later;
        if let Err(fmt::Error) = write_arg(out, arg) {
            panic!(
                "a formatting trait implementation returned an error when the underlying stream did not"
            );
        }
    }
}

#[inline(never)]
pub(super) fn write_one(out: &mut Buffer<'_>, arg: &Arg<'_>) -> fmt::Result {
    write_arg(out, arg)
}

#[inline(always)]
fn write_arg(out: &mut Buffer<'_>, arg: &Arg<'_>) -> fmt::Result {
    match *arg {
        Arg::Str(text) => out.push_str(text),
        Arg::Unsigned(value) => push_decimal(out, value),
        Arg::Signed(value) => {
            out.push_ascii(b'-' as u64, (value < 0) as usize);
            push_decimal(out, value.unsigned_abs());
        }
        Arg::Char(value) => out.push_char(value),
        Arg::F64(value) => float::write_shortest(out, value),
        Arg::F32(value) => float::write_shortest(out, value),
        Arg::Display(value) => return fmt::write(out, format_args!("{value}")),
        Arg::StyledStr(style, text) => text::write(out, style, text),
        Arg::StyledChar(value, style) => text::write(out, style, value.encode_utf8(&mut [0; 4])),
        Arg::StyledDisplay(style, value) => return text::write_display(out, style, value),
        Arg::StyledInteger { negative, style, magnitude } => {
            integer::write(out, style, negative, magnitude)
        }
        Arg::StyledWide { negative, style, high, low } => {
            integer::write_any(out, style, negative, join(high, low))
        }
        Arg::StyledWhole { negative, style, high, low } => {
            integer::write_as_fixed(out, style, negative, join(high, low));
        }
        Arg::StyledFloat(style, value) => float::write(out, style, value),
    }
    Ok(())
}

fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Enough bytes for the value, if that can be known, and not many more.
fn expected_len(arg: &Arg<'_>) -> usize {
    let padded = |style: Style, chars: usize, bytes: usize| {
        let fill_len = char::from_u32(style.fill()).map_or(1, char::len_utf8);
        bytes + style.width().saturating_sub(chars) * fill_len
    };
    // Allows for separators, a sign, a point and an exponent.
    let number =
        |style: Style, digits: usize| padded(style, 1, digits * 4 / 3 + style.precision_or(6) + 8);
    let integer = |style: Style, magnitude: u128| {
        let bits_per_digit = if style.notation() == Notation::Binary { 1 } else { 3 };
        number(style, (magnitude | 1).ilog2() as usize / bits_per_digit + 1)
    };
    match *arg {
        Arg::Str(text) => text.len(),
        Arg::Unsigned(value) => decimal_len(value),
        Arg::Signed(value) => 1 + decimal_len(value.unsigned_abs()),
        Arg::Char(value) => value.len_utf8(),
        Arg::F64(_) | Arg::F32(_) | Arg::Display(_) => 24,
        Arg::StyledStr(style, text) => {
            let kept = text.chars().take(style.precision_or(usize::MAX));
            let (chars, bytes) =
                kept.fold((0, 0), |(chars, bytes), c| (chars + 1, bytes + c.len_utf8()));
            padded(style, chars, bytes)
        }
        Arg::StyledChar(value, style) => padded(style, 0, value.len_utf8()),
        Arg::StyledDisplay(style, _) => padded(style, 0, 24),
        Arg::StyledInteger { style, magnitude, .. } => integer(style, magnitude.into()),
        Arg::StyledWide { style, high, low, .. } | Arg::StyledWhole { style, high, low, .. } => {
            integer(style, join(high, low))
        }
        Arg::StyledFloat(style, value) => number(style, float::expected_digits(style, value)),
    }
}

/// Text without holes.
#[inline]
pub fn owned(text: &str) -> String {
    String::from(text)
}

/// Empty strings for an array of templates.
#[inline]
pub fn strings<const N: usize>() -> [String; N] {
    [const { String::new() }; N]
}

/// Makes rustc warn of text that is built and thrown away, as it does for `format!`.
#[must_use]
#[inline(always)]
pub fn must_use<T>(text: T) -> T {
    text
}

/// Coerces the target of an append, such as a `&mut MutexGuard<String>`.
#[inline]
pub fn target(target: &mut String) -> &mut String {
    target
}

/// An append in several steps. If a hole leaves early, the string goes back to how it was.
pub struct Append<'a> {
    pub target: &'a mut String,
    kept_len: usize,
}

impl<'a> Append<'a> {
    pub fn new(target: &'a mut String) -> Self {
        Self { kept_len: target.len(), target }
    }

    pub fn commit(mut self) {
        self.kept_len = self.target.len();
    }
}

impl Drop for Append<'_> {
    fn drop(&mut self) {
        self.target.truncate(self.kept_len);
    }
}

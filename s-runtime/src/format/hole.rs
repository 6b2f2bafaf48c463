//! The wrappers that generated code puts around values, one for each kind of spec.
//!
//! A call site only fills an array of `&dyn Hole`, which compiles as quickly as `format!` does.
//! The code behind each is compiled once for each type. Styles come as bare integers because a
//! literal is the cheapest thing to compile.

use core::fmt::Arguments;

use super::Arg;
use super::bounds::{Character, Count, Integer, Number, Printable};
use super::buffer::Buffer;
use super::known;
use crate::style::{Flag, Style};

pub trait Hole {
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b>;

    /// Only a hint, for reserving room.
    fn expected_len(&self) -> usize;
}

/// No spec.
pub struct Plain<'a, T: ?Sized>(pub &'a T);
/// printf's `s`.
pub struct AsText<'a, T: ?Sized>(pub u64, pub &'a T);
/// printf's `c`.
pub struct AsChar<'a, T: ?Sized>(pub u64, pub &'a T);
/// printf's `d`, `x`, `o` and `b`.
pub struct AsInteger<'a, T: ?Sized>(pub u64, pub &'a T);
/// printf's `f`, `e`, `g` and `a`.
pub struct AsNumber<'a, T: ?Sized>(pub u64, pub &'a T);
/// One of Rust's specs for `Display`: the styles for text and for a number, and the same hole for
/// `core::fmt`, which serves wherever Rust's rules are not printf's.
pub struct AsRust<'a, T: ?Sized>(pub u64, pub u64, pub &'a T, pub Arguments<'a>);

/// A hole's methods. In `$arg`, `$known` gives a value as an [`Arg`] if its type has a fast path.
/// The `impl` lines stay outside the macro, since rustc quotes them in errors.
macro_rules! methods {
    (|$hole:ident, $known:pat_param| $arg:expr) => {
        fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
            let ($hole, $known) = (self, known::arg::<T>);
            $arg.write(out)
        }

        fn expected_len(&self) -> usize {
            let ($hole, $known) = (self, known::arg_at_run_time::<T>);
            $arg.expected_len()
        }
    };
}

impl<T: Printable + ?Sized> Hole for Plain<'_, T> {
    fn write<'b>(&self, mut out: Buffer<'b>) -> Buffer<'b> {
        if known::IS_WORTH_IT {
            if let Some(arg) = known::arg(&self.0) {
                return arg.write(out);
            }
        }
        out.push_std(format_args!("{}", self.0));
        out
    }

    fn expected_len(&self) -> usize {
        known::arg_at_run_time(&self.0).unwrap_or(Arg::Display(&self.0)).expected_len()
    }
}

impl<T: Printable + ?Sized> Hole for AsText<'_, T> {
    methods!(|hole, known| match known(&hole.1) {
        Some(Arg::Str(text)) => Arg::StyledStr(Style(hole.0), text),
        Some(Arg::Char(value)) => Arg::StyledChar(value, Style(hole.0)),
        _ => Arg::StyledDisplay(Style(hole.0), &hole.1),
    });
}

impl<T: Character + ?Sized> Hole for AsChar<'_, T> {
    methods!(|hole, _| Arg::StyledChar(hole.1.to_char(), Style(hole.0)));
}

impl<T: Integer + ?Sized> Hole for AsInteger<'_, T> {
    methods!(|hole, _| Arg::styled_int(Style(hole.0), hole.1.to_int()));
}

impl<T: Number + ?Sized> Hole for AsNumber<'_, T> {
    methods!(|hole, _| Arg::styled_real(Style(hole.0), hole.1.to_real()));
}

// No bound, since the `format_args!` beside the value reports a wrong type already.
impl<T: ?Sized> Hole for AsRust<'_, T> {
    methods!(|hole, known| with_rust_spec(known(&hole.2), Style(hole.0), Style(hole.1), &hole.3));
}

#[inline(always)]
fn with_rust_spec<'a>(
    known: Option<Arg<'a>>,
    text: Style,
    number: Style,
    by_std: &'a Arguments<'a>,
) -> Arg<'a> {
    let (integer, is_fixed) =
        (number.with_flag(Flag::HasPrecision, false), number.has(Flag::HasPrecision));
    let float = number.with_flag(Flag::Alternate, false);
    match known {
        Some(Arg::Str(value)) => Arg::StyledStr(text, value),
        Some(Arg::Char(value)) => Arg::StyledChar(value, text),
        Some(Arg::Unsigned(value)) => Arg::styled_int(integer, value.to_int()),
        Some(Arg::Signed(value)) => Arg::styled_int(integer, value.to_int()),
        Some(Arg::F64(value)) if is_fixed && value.is_finite() => Arg::StyledFloat(float, value),
        Some(Arg::F32(value)) if is_fixed && value.is_finite() => {
            Arg::StyledFloat(float, value.into())
        }
        _ => Arg::Display(by_std),
    }
}

/// Rust's other specs.
impl Hole for Arguments<'_> {
    fn write<'b>(&self, mut out: Buffer<'b>) -> Buffer<'b> {
        out.push_std(*self);
        out
    }

    fn expected_len(&self) -> usize {
        Arg::Display(self).expected_len()
    }
}

/// A computed width or precision.
#[inline]
#[track_caller]
pub fn count<T: Count + ?Sized>(value: &T) -> usize {
    let count = value.to_usize();
    assert!(
        count <= usize::from(u16::MAX),
        "a width or precision of {count} is out of range: use at most 65535"
    );
    count
}

#[inline]
pub fn with_width(style: u64, count: usize) -> u64 {
    Style(style).with_width(count as u16).0
}

#[inline]
pub fn with_precision(style: u64, count: usize) -> u64 {
    Style(style).with_precision(count as u16).0
}

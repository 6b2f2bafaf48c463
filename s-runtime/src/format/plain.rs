//! Calls of up to four holes without specs, which choose their route by the holes' types.

use alloc::string::String;

use super::bounds::Printable;
use super::simple::{self, Simple};
use super::{Hole, Plain, known, render};

/// Where the text goes: `()` for a new string, or the end of a `&mut String`.
pub trait Destination {
    type Output;

    fn texts<const N: usize>(self, layout: &str, texts: &[&str; N]) -> Self::Output;

    fn simple(self, layout: &str, values: &[Simple<'_>]) -> Self::Output;

    fn holes(self, layout: &str, holes: &[&dyn Hole]) -> Self::Output;
}

impl Destination for () {
    type Output = String;

    #[inline(always)]
    fn texts<const N: usize>(self, layout: &str, texts: &[&str; N]) -> String {
        simple::concat(layout, texts)
    }

    #[inline(always)]
    fn simple(self, layout: &str, values: &[Simple<'_>]) -> String {
        simple::string(layout, values)
    }

    #[inline(always)]
    fn holes(self, layout: &str, holes: &[&dyn Hole]) -> String {
        render::string(layout, holes)
    }
}

impl Destination for &mut String {
    type Output = ();

    #[inline(always)]
    fn texts<const N: usize>(self, layout: &str, texts: &[&str; N]) {
        simple::push_texts(self, layout, texts);
    }

    #[inline(always)]
    fn simple(self, layout: &str, values: &[Simple<'_>]) {
        simple::push(self, layout, values);
    }

    #[inline(always)]
    fn holes(self, layout: &str, holes: &[&dyn Hole]) {
        render::push(self, layout, holes);
    }
}

#[inline]
fn as_simple<'a, T: ?Sized>(value: &'a &'a T) -> Option<Simple<'a>> {
    Simple::of(known::arg(value)?)
}

macro_rules! print {
    ($to:ident, $layout:ident, $($value:ident),+) => {{
        if known::IS_WORTH_IT {
            if let ($(Some($value),)+) = ($(as_simple(&$value),)+) {
                return match ($($value.text(),)+) {
                    ($(Some($value),)+) => $to.texts($layout, &[$($value),+]),
                    _ => $to.simple($layout, &[$($value),+]),
                };
            }
        }
        $to.holes($layout, &[$(&Plain($value)),+])
    }};
}

// Each is compiled once for each list of types, and shrinks to one call. A trait for tuples would
// be shorter, but rustc would list its implementations in each error.

pub fn plain_1<T: Destination, A>(to: T, layout: &str, (a,): (&A,)) -> T::Output
where
    A: Printable + ?Sized,
{
    print!(to, layout, a)
}

pub fn plain_2<T: Destination, A, B>(to: T, layout: &str, (a, b): (&A, &B)) -> T::Output
where
    A: Printable + ?Sized,
    B: Printable + ?Sized,
{
    print!(to, layout, a, b)
}

pub fn plain_3<T: Destination, A, B, C>(to: T, layout: &str, (a, b, c): (&A, &B, &C)) -> T::Output
where
    A: Printable + ?Sized,
    B: Printable + ?Sized,
    C: Printable + ?Sized,
{
    print!(to, layout, a, b, c)
}

pub fn plain_4<T: Destination, A, B, C, D>(
    to: T,
    layout: &str,
    (a, b, c, d): (&A, &B, &C, &D),
) -> T::Output
where
    A: Printable + ?Sized,
    B: Printable + ?Sized,
    C: Printable + ?Sized,
    D: Printable + ?Sized,
{
    print!(to, layout, a, b, c, d)
}

//! Holes as arguments of `format_args!`.
//!
//! Generated code builds these with struct literals, because a `let` extends the temporaries in a
//! literal and not those in a call. A type's bound is on a function in a field, where a wrong type
//! gives one error; on the struct it would give two.

use core::fmt;

use super::Hole;
use super::bounds::Printable;
use super::buffer::with_scratch;

/// A hole for `Display`. The error of `format_args!` itself would suggest `{:?}`.
pub struct Shown<'a, T: ?Sized> {
    pub value: &'a T,
    pub show: fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result,
}

#[inline]
pub fn show<T: Printable + ?Sized>(value: &T, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    value.fmt(formatter)
}

impl<T: ?Sized> fmt::Display for Shown<'_, T> {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.show)(self.value, formatter)
    }
}

/// A hole with a printf spec.
pub struct Lazy<H> {
    pub hole: H,
    pub as_hole: fn(&H) -> &dyn Hole,
}

#[inline]
pub fn as_hole<H: Hole>(hole: &H) -> &dyn Hole {
    hole
}

impl<H> fmt::Display for Lazy<H> {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(formatter, (self.as_hole)(&self.hole))
    }
}

fn write(formatter: &mut fmt::Formatter<'_>, hole: &dyn Hole) -> fmt::Result {
    with_scratch(|text| {
        let mut text = hole.write(text);
        if text.has_failed() { Err(fmt::Error) } else { formatter.write_str(text.as_str()) }
    })
}

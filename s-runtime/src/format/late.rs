//! A printf hole inside `format_args!`.

use core::fmt;

use super::buffer::with_scratch;
use super::render::write_one;
use super::{Arg, with_precision, with_width};

/// Prints its value when asked to.
///
/// Generated code builds this with a struct literal, because a `let` extends the temporaries in
/// a literal and not those in a call.
pub struct Late<'a, T: ?Sized> {
    pub style: u64,
    pub value: &'a T,
    pub to_arg: for<'b> fn(u64, &'b &'b T) -> Arg<'b>,
}

impl<T: ?Sized> fmt::Display for Late<'_, T> {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A computed width or precision arrives as `format_args!` passes any other.
        let style = formatter.width().map_or(self.style, |width| with_width(self.style, width));
        let style =
            formatter.precision().map_or(style, |precision| with_precision(style, precision));
        write(formatter, &(self.to_arg)(style, &self.value))
    }
}

fn write(formatter: &mut fmt::Formatter<'_>, arg: &Arg<'_>) -> fmt::Result {
    with_scratch(|text| {
        write_one(text, arg)?;
        formatter.write_str(text.as_str())
    })
}

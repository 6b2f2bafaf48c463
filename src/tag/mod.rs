//! Lets a type of your own take a template's text and values separately.
//!
//! [`s_tag!`](crate::s_tag) calls [`Tag::text`] for each piece of literal text and [`Takes::value`]
//! for each hole, from left to right, and then [`Tag::finish`]. Text is always `&'static str`, so a
//! tag knows that no input can be in it.
//!
//! ```
//! use s_interp::s_tag;
//! use s_interp::tag::{Tag, Takes};
//!
//! /// Leaves the values out, to group log lines by their text.
//! struct Pattern(String);
//!
//! impl Tag for Pattern {
//!     type Output = String;
//!     fn text(&mut self, text: &'static str) { self.0 += text }
//!     fn finish(self) -> String { self.0 }
//! }
//!
//! impl<T> Takes<T> for Pattern {
//!     fn value(&mut self, _: T) { self.0 += "_" }
//! }
//!
//! let user = "Ada";
//! assert_eq!(s_tag!(Pattern(String::new()), "$user has $<1 + 1> files"), "_ has _ files");
//! ```

#[cfg(feature = "std")]
pub(crate) mod command;
pub(crate) mod kept;
mod macros;
pub(crate) mod separator;
pub(crate) mod sql;

/// Receives a template's literal text, and makes the result.
pub trait Tag {
    /// The value of the `s_tag!` call.
    type Output;

    /// Takes a piece of the template's text, or a separator of `join`. It is never empty.
    fn text(&mut self, text: &'static str);

    /// Is called once, after all the text and values.
    fn finish(self) -> Self::Output;
}

/// Receives the values of the type `T`.
///
/// A place, such as `x`, `a.b` or `v[i]`, arrives as a reference. Any other expression arrives by
/// value, a hole with a spec arrives as a `String`, and `join` sends each item.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not take a value of the type `{T}`",
    label = "a hole of this template has the type `{T}`",
    note = "convert the value, or implement `s_interp::tag::Takes<{T}>` for `{Self}`"
)]
pub trait Takes<T>: Tag {
    /// Takes one hole's value.
    fn value(&mut self, value: T);
}

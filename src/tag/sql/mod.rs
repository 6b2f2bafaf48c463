//! The tag behind the macros of `s_define_sql!`: SQL text with placeholders, and the values for them.
//!
//! Only generated code knows the driver's trait, so that code converts each value to a trait object.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use s_interp_runtime::format::{Format, Scalar};
use s_interp_runtime::placeholder::{needs_space_after, needs_space_before};

use super::{Tag, Takes};

/// A value for a placeholder. `P` is the driver's trait object.
///
/// `O` is the same trait object, with `Send` added if it has `Sync`. That makes the query `Send`,
/// which `Box<P>` would not.
#[allow(missing_docs, reason = "only generated code names it")]
pub enum Param<'a, P: ?Sized, O: ?Sized> {
    Borrowed(&'a P),
    Owned(Box<O>),
}

/// SQL, and the values of its parameters. `IS_NUMBERED` chooses `$1` over `?`.
#[must_use = "a query does nothing until it is given to a database"]
pub struct Query<'a, P: ?Sized, O: ?Sized, F, const IS_NUMBERED: bool> {
    text: String,
    /// Each value, with the range of its placeholder in `text`.
    params: Vec<(Range<usize>, Param<'a, P, O>)>,
    /// Turns `&O` into `&P`. As `fn(&O) -> &P` its type would make the query's lifetime invariant,
    /// and one query could then not borrow another.
    as_param: F,
}

impl<P: ?Sized, O: ?Sized, F, const IS_NUMBERED: bool> Query<'_, P, O, F, IS_NUMBERED> {
    #[doc(hidden)]
    #[inline]
    pub fn new(text_len: usize, params: usize, as_param: F) -> Self {
        Self { text: String::with_capacity(text_len), params: Vec::with_capacity(params), as_param }
    }

    /// The SQL, with a placeholder for each value.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The values, in the order of their placeholders.
    #[must_use]
    pub fn params(&self) -> Vec<&P>
    where
        F: Fn(&O) -> &P,
    {
        self.params.iter().map(|(_, param)| self.view(param)).collect()
    }

    fn view<'q>(&self, param: &'q Param<'_, P, O>) -> &'q P
    where
        F: Fn(&O) -> &P,
    {
        match param {
            Param::Borrowed(value) => value,
            Param::Owned(value) => (self.as_param)(value),
        }
    }

    #[inline]
    fn push_text(&mut self, text: &str) {
        if needs_space_after(text)
            && self.params.last().is_some_and(|(placeholder, _)| placeholder.end == self.text.len())
        {
            self.text.push(' ');
        }
        self.text.push_str(text);
    }
}

impl<'a, P: ?Sized, O: ?Sized, F, const IS_NUMBERED: bool> Query<'a, P, O, F, IS_NUMBERED> {
    /// Adds another query's text, with new placeholders for its values.
    fn push_query(
        &mut self,
        text: &str,
        params: impl Iterator<Item = (Range<usize>, Param<'a, P, O>)>,
    ) {
        let mut copied = 0;
        for (placeholder, param) in params {
            self.push_text(&text[copied..placeholder.start]);
            self.value(param);
            copied = placeholder.end;
        }
        self.push_text(&text[copied..]);
    }
}

impl<P: ?Sized, O: ?Sized, F, const IS_NUMBERED: bool> Tag for Query<'_, P, O, F, IS_NUMBERED> {
    type Output = Self;

    #[inline]
    fn text(&mut self, text: &'static str) {
        self.push_text(text);
    }

    #[inline]
    fn finish(self) -> Self {
        self
    }
}

impl<'a, P: ?Sized, O: ?Sized, F, const IS_NUMBERED: bool> Takes<Param<'a, P, O>>
    for Query<'a, P, O, F, IS_NUMBERED>
{
    #[inline]
    fn value(&mut self, value: Param<'a, P, O>) {
        if IS_NUMBERED && needs_space_before(&self.text) {
            self.text.push(' ');
        }
        let start = self.text.len();
        self.text.push(if IS_NUMBERED { '$' } else { '?' });
        if IS_NUMBERED {
            Scalar::Int((self.params.len() + 1).into()).push_to(&mut self.text);
        }
        self.params.push((start..self.text.len(), value));
    }
}

/// Shows no values, since they may be secret.
impl<P: ?Sized, O: ?Sized, F, const IS_NUMBERED: bool> fmt::Debug
    for Query<'_, P, O, F, IS_NUMBERED>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Query").field("text", &self.text).finish_non_exhaustive()
    }
}

/// What the spec `raw` can put into the query `Q`.
#[diagnostic::on_unimplemented(
    message = "`raw` takes only a `&'static str` or another query of the same macro, not `{Self}`",
    label = "text that is made at run time could hold an attacker's SQL",
    note = "remove `raw` to pass the value as a parameter, or choose between literals with a `match`"
)]
pub trait Raw<Q> {
    /// Adds this SQL to the query.
    fn push_into(self, query: &mut Q);
}

macro_rules! raw_text {
    ($($type:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<P: ?Sized, O: ?Sized, F, const N: bool> Raw<Query<'_, P, O, F, N>> for $type {
            fn push_into(self, query: &mut Query<'_, P, O, F, N>) {
                query.push_text(&self);
            }
        }
    )+};
}

raw_text!(&'static str, &&'static str, &&&'static str);

#[diagnostic::do_not_recommend]
impl<'a, P: ?Sized, O: ?Sized, F, const N: bool> Raw<Self> for Query<'a, P, O, F, N> {
    fn push_into(self, query: &mut Self) {
        query.push_query(&self.text, self.params.into_iter());
    }
}

macro_rules! raw_query {
    ($($type:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, P: ?Sized, O: ?Sized, F: Fn(&O) -> &P, const N: bool> Raw<Query<'a, P, O, F, N>> for $type {
            fn push_into(self, query: &mut Query<'a, P, O, F, N>) {
                let borrow = |(at, param): &'a (Range<usize>, _)| (at.clone(), Param::Borrowed(self.view(param)));
                query.push_query(&self.text, self.params.iter().map(borrow));
            }
        }
    )+};
}

raw_query!(&'a Query<'a, P, O, F, N>, &&'a Query<'a, P, O, F, N>);

/// A value that was passed by value, but may itself be a reference, as the items of a `Vec` are.
///
/// `Passed(value).or_borrowed()` gives `Err` for a reference, which then needs no box. It works
/// because an inherent method comes before a trait's.
pub struct Passed<T>(pub T);

impl<'a, T> Passed<&'a T> {
    /// The reference.
    #[inline]
    pub fn or_borrowed(self) -> Result<T, &'a T> {
        Err(self.0)
    }
}

/// The fallback for [`Passed`].
pub trait PassedByValue<T> {
    /// The value.
    fn or_borrowed<'a>(self) -> Result<T, &'a T>;
}

impl<T> PassedByValue<T> for Passed<T> {
    #[inline]
    fn or_borrowed<'a>(self) -> Result<T, &'a T> {
        Ok(self.0)
    }
}

/// A borrowed place on its way to another crate's query macro.
///
/// `Lent(&x).argument()` is `&x`, except that an `Option<T>` gives an `Option<&T>`. sqlx needs a
/// reference for a `Vec`, but refuses one to an `Option`.
pub struct Lent<'a, T: ?Sized>(pub &'a T);

impl<'a, T> Lent<'a, Option<T>> {
    /// The borrowed contents.
    #[inline]
    pub fn argument(self) -> Option<&'a T> {
        self.0.as_ref()
    }
}

/// The fallback for [`Lent`].
pub trait LentAsReference<'a, T: ?Sized> {
    /// The reference.
    fn argument(self) -> &'a T;
}

impl<'a, T: ?Sized> LentAsReference<'a, T> for Lent<'a, T> {
    #[inline]
    fn argument(self) -> &'a T {
        self.0
    }
}

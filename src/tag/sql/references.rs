//! Lets generated code treat a value differently if it is a reference, which a macro cannot see.
//!
//! Each type here has an inherent method for references, and a trait with a method of the same name for
//! all else. Rust tries the inherent method first.

use alloc::vec::Vec;
use core::str::FromStr;

use super::{Param, Text};

/// A borrowed place. If it holds a shared reference, the query needs only a copy of that, and so can
/// outlive the place.
pub struct BorrowedPlace<'p, T: ?Sized>(pub &'p T);

impl<'a, T: ?Sized> BorrowedPlace<'_, &'a T> {
    /// The reference, as a parameter.
    #[inline]
    pub fn passed(self) -> Copied<&'a T> {
        Copied(*self.0)
    }

    /// The list that the reference leads to.
    #[inline]
    pub fn list(self) -> &'a T {
        self.0
    }
}

/// The fallback for [`BorrowedPlace`].
pub trait BorrowedValue<'p, T: ?Sized> {
    /// The place, as a parameter.
    fn passed(self) -> Passed<&'p T>;
    /// The list in the place.
    fn list(self) -> &'p T;
}

impl<'p, T: ?Sized> BorrowedValue<'p, T> for BorrowedPlace<'p, T> {
    #[inline]
    fn passed(self) -> Passed<&'p T> {
        Passed(self.0)
    }

    #[inline]
    fn list(self) -> &'p T {
        self.0
    }
}

/// A reference that is itself the parameter. The driver's trait may be implemented only for the
/// reference, so the query has to own it.
pub struct Copied<T>(T);

/// A value that was passed by value, but may itself be a reference, as the items of a `Vec` are.
pub struct Passed<T>(pub T);

/// The parameter, or else a value that needs a box.
type Unboxed<'a, 's, P, O, G, T> = Result<Param<'a, P, O, Text<'s, G>>, T>;

// Only generated code can convert a value to the driver's trait, so it gives each method `as_param`.

impl<'a, T> Passed<&'a T> {
    /// The reference, as a parameter.
    #[inline]
    pub fn unboxed<'s, P: ?Sized, O: ?Sized, G>(
        self,
        as_param: fn(&T) -> &P,
    ) -> Unboxed<'a, 's, P, O, G, T> {
        Ok(Param::Borrowed(as_param(self.0)))
    }
}

impl<'s> Copied<&'s str> {
    /// The text, as a parameter.
    #[inline]
    pub fn unboxed<'a, P: ?Sized, O: ?Sized, G>(
        self,
        as_param: G,
    ) -> Unboxed<'a, 's, P, O, G, &'s str> {
        Ok(Param::Text(Text(self.0, as_param)))
    }
}

/// The fallback for [`Passed`] and `Copied`.
pub trait NeedsBox<T>: Sized {
    /// The value.
    fn into_value(self) -> T;

    /// Gives the value back.
    #[inline]
    fn unboxed<'a, 's, P: ?Sized, O: ?Sized, G>(
        self,
        _: fn(&T) -> &P,
    ) -> Unboxed<'a, 's, P, O, G, T> {
        Err(self.into_value())
    }
}

impl<T> NeedsBox<T> for Passed<T> {
    #[inline]
    fn into_value(self) -> T {
        self.0
    }
}

impl<T> NeedsBox<T> for Copied<T> {
    #[inline]
    fn into_value(self) -> T {
        self.0
    }
}

/// A borrowed place on its way to another crate's query macro.
///
/// `Lent(&x).argument()` is `&x`, except that an `Option<T>` or an `Option<&T>` gives an `Option<&T>`.
/// sqlx needs a reference for a `Vec`, but refuses both `&Option<T>` and `Option<&&T>`.
pub struct Lent<'a, T: ?Sized>(pub &'a T);

/// What [`Lent`] tries first. Only references need this trait, but with one implementation rustc would
/// take an `Option<_>` whose contents later code determines for an `Option<&_>`. With several it waits for
/// that code. So the usual types of parameter are here too, and `Via` keeps them from overlapping.
#[diagnostic::on_unimplemented(
    message = "the type of this value must be known where it is passed to the query",
    note = "give its variable a type, as in `let mut last: Option<Id> = None;`"
)]
pub trait LentContents<Via, Output> {
    /// An `Option` of a reference.
    fn argument(self) -> Output;
}

pub struct ViaReference;
pub struct ViaFromStr;
pub struct ViaVec;

impl<'a, T: ?Sized> LentContents<ViaReference, Option<&'a T>> for Lent<'_, Option<&'a T>> {
    #[inline]
    fn argument(self) -> Option<&'a T> {
        *self.0
    }
}

/// Numbers, strings, dates and ids have `FromStr`, and no reference has.
impl<'a, T: FromStr> LentContents<ViaFromStr, Option<&'a T>> for Lent<'a, Option<T>> {
    #[inline]
    fn argument(self) -> Option<&'a T> {
        self.0.as_ref()
    }
}

impl<'a, T> LentContents<ViaVec, Option<&'a Vec<T>>> for Lent<'a, Option<Vec<T>>> {
    #[inline]
    fn argument(self) -> Option<&'a Vec<T>> {
        self.0.as_ref()
    }
}

/// The first fallback for [`Lent`]. Rust tries a method that takes `&self` after those that take `self`.
pub trait LentAsOption<'a, T> {
    /// The borrowed contents.
    fn argument(&self) -> Option<&'a T>;
}

impl<'a, T> LentAsOption<'a, T> for Lent<'a, Option<T>> {
    #[inline]
    fn argument(&self) -> Option<&'a T> {
        self.0.as_ref()
    }
}

/// The last fallback for [`Lent`]. Rust tries a method that takes `&mut self` last.
pub trait LentAsReference<'a, T: ?Sized> {
    /// The reference.
    fn argument(&mut self) -> &'a T;
}

impl<'a, T: ?Sized> LentAsReference<'a, T> for Lent<'a, T> {
    #[inline]
    fn argument(&mut self) -> &'a T {
        self.0
    }
}

//! The spec `p` on a list. A collection gives a reference to each pointer that it holds, and `p` would
//! show that reference.
//!
//! [`Listed`] has inherent methods for such references, and a trait has the same methods for all else.
//! Rust tries the inherent ones first.

use core::fmt::{self, Pointer};

use super::list::List;

#[inline]
pub fn lends_items<'a, L: List<'a, Via, Item> + ?Sized, Via, Item>(_: &'a L) -> bool {
    L::LENDS_ITEMS
}

/// A list, or one of its items.
pub struct Listed<'a, T>(pub &'a T);

/// Shows the address that another value shows.
pub struct Address<'a>(&'a dyn Pointer);

impl Pointer for Address<'_> {
    fn fmt(&self, writer: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(writer)
    }
}

impl<'a, P: Pointer> Listed<'a, &P> {
    #[inline]
    pub fn pointer(self, is_lent: bool) -> Address<'a> {
        if is_lent { Address(*self.0) } else { Address(self.0) }
    }
}

impl<L: ?Sized> Listed<'_, &L> {
    #[inline]
    pub fn is_reference(&self) -> bool {
        true
    }
}

/// The fallback for [`Listed`].
pub trait AnyListed<'a, T> {
    fn pointer(self, is_lent: bool) -> Address<'a>
    where
        T: Pointer;

    #[inline]
    fn is_reference(&self) -> bool {
        false
    }
}

impl<'a, T> AnyListed<'a, T> for Listed<'a, T> {
    #[inline]
    fn pointer(self, _: bool) -> Address<'a>
    where
        T: Pointer,
    {
        Address(self.0)
    }
}

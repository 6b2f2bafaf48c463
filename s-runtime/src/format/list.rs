//! `join`.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use core::cell::{Ref, RefCell, RefMut};
use core::fmt;
use core::marker::PhantomData;

use super::arg::{Arg, Items, TakeItem};
use super::known;

/// What gives its items through a shared reference. rustc infers `Via`.
pub trait List<'a, Via> {
    type Item;

    fn items(&'a self) -> impl Iterator<Item = Self::Item>;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a collection nor an iterator that is `Clone`",
    label = "hole {HOLE} of this template has `join` and the type `{Self}`",
    note = "drop `join` for a single value, or end an iterator with `.collect::<Vec<_>>()`"
)]
pub trait ListIn<'a, const HOLE: u16, Via>: List<'a, Via> {}

#[diagnostic::do_not_recommend]
impl<'a, const HOLE: u16, Via, L: List<'a, Via> + ?Sized> ListIn<'a, HOLE, Via> for L {}

pub struct ViaCollection;
pub struct ViaIterator;
pub struct Through<Via>(Via);

impl<'a, C: ?Sized + 'a> List<'a, ViaCollection> for C
where
    &'a C: IntoIterator,
{
    type Item = <&'a C as IntoIterator>::Item;

    fn items(&'a self) -> impl Iterator<Item = Self::Item> {
        self.into_iter()
    }
}

impl<'a, I: Iterator + Clone> List<'a, ViaIterator> for I {
    type Item = I::Item;

    fn items(&'a self) -> impl Iterator<Item = Self::Item> {
        self.clone()
    }
}

// Not for all that has `Deref`: a `Vec` would then be a list in two ways, and rustc would choose
// neither. For the same reason the `Box` is of a sized type.
macro_rules! through {
    ($($(#[$condition:meta])? [$($bounds:tt)*] $pointer:ty),+) => {$(
        $(#[$condition])?
        impl<'a, Via, L: List<'a, Via> + 'a + $($bounds)*> List<'a, Through<Via>> for $pointer {
            type Item = L::Item;

            fn items(&'a self) -> impl Iterator<Item = Self::Item> {
                L::items(self)
            }
        }
    )+};
}

through!(
    [?Sized] &L,
    [?Sized] &mut L,
    [Sized] Box<L>,
    [?Sized] Rc<L>,
    #[cfg(target_has_atomic = "ptr")] [?Sized] alloc::sync::Arc<L>,
    [ToOwned + ?Sized] Cow<'_, L>,
    [?Sized] Ref<'_, L>,
    [?Sized] RefMut<'_, L>,
    #[cfg(feature = "std")] [?Sized] std::sync::MutexGuard<'_, L>,
    #[cfg(feature = "std")] [?Sized] std::sync::RwLockReadGuard<'_, L>,
    #[cfg(feature = "std")] [?Sized] std::sync::RwLockWriteGuard<'_, L>
);

/// What goes between items, and what goes before the last one if that differs.
#[derive(Clone, Copy)]
pub struct Separators<'a>(pub &'a str, pub Option<&'a str>);

impl<'a> Separators<'a> {
    /// Each item, with what goes before it.
    #[inline]
    pub fn place<T>(self, items: impl Iterator<Item = T>) -> impl Iterator<Item = (&'a str, T)> {
        let (mut items, mut is_first) = (items.peekable(), true);
        core::iter::from_fn(move || {
            let item = items.next()?;
            let separator = match self {
                _ if core::mem::take(&mut is_first) => "",
                Self(_, Some(last)) if items.peek().is_none() => last,
                Self(between, _) => between,
            };
            Some((separator, item))
        })
    }
}

/// Where one item goes, once it has its spec.
pub struct Slot<'a> {
    separator: &'a str,
    take: TakeItem<'a>,
}

impl Slot<'_> {
    #[inline(always)]
    pub fn fill(self, item: Arg<'_>) -> fmt::Result {
        (self.take)(self.separator, &item)
    }
}

pub struct Joined<'a, L: ?Sized, Via, F> {
    list: &'a L,
    separators: Separators<'a>,
    /// It may call an escaper that is `FnMut`.
    show: RefCell<F>,
    via: PhantomData<Via>,
}

#[inline(always)]
pub fn list<'a, const HOLE: u16, L, Via, F>(
    list: &'a L,
    separators: Separators<'a>,
    show: F,
) -> Joined<'a, L, Via, F>
where
    L: ListIn<'a, HOLE, Via> + ?Sized,
    F: FnMut(&L::Item, Slot<'_>) -> fmt::Result,
{
    Joined { list, separators, show: RefCell::new(show), via: PhantomData }
}

impl<'a, L: List<'a, Via> + ?Sized, Via, F> Joined<'a, L, Via, F>
where
    F: FnMut(&L::Item, Slot<'_>) -> fmt::Result,
{
    #[inline]
    pub fn arg(&self) -> Arg<'_> {
        if known::is_known::<L::Item>() { Arg::List(self) } else { Arg::ForeignList(self) }
    }
}

impl<'a, L: List<'a, Via> + ?Sized, Via, F> Items for Joined<'a, L, Via, F>
where
    F: FnMut(&L::Item, Slot<'_>) -> fmt::Result,
{
    fn for_each(&self, take: TakeItem<'_>) -> fmt::Result {
        let mut show = self.show.borrow_mut();
        for (separator, item) in self.separators.place(self.list.items()) {
            show(&item, Slot { separator, take })?;
        }
        Ok(())
    }
}

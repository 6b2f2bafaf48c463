//! `join`.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use core::cell::{Ref, RefCell, RefMut};
use core::fmt;

use super::arg::{Arg, Items, TakeItem};
use super::known;

/// What gives its items through a shared reference. rustc infers `Via` and `Item`. As an associated
/// type, `Item` would add two errors to the one for a value that is no list.
pub trait List<'a, Via, Item> {
    fn items(&'a self) -> impl Iterator<Item = Item>;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a collection nor an iterator that is `Clone`",
    label = "hole {HOLE} of this template has `join` and the type `{Self}`",
    note = "drop `join` for a single value, or end an iterator with `.collect::<Vec<_>>()`"
)]
pub trait ListIn<'a, const HOLE: u16, Via, Item>: List<'a, Via, Item> {}

#[diagnostic::do_not_recommend]
impl<'a, const HOLE: u16, Via, Item, L: List<'a, Via, Item> + ?Sized> ListIn<'a, HOLE, Via, Item>
    for L
{
}

pub struct ViaCollection;
pub struct ViaIterator;
pub struct Through<Via>(Via);

impl<'a, C: ?Sized + 'a, Item> List<'a, ViaCollection, Item> for C
where
    &'a C: IntoIterator<Item = Item>,
{
    fn items(&'a self) -> impl Iterator<Item = Item> {
        self.into_iter()
    }
}

impl<'a, I: Iterator + Clone> List<'a, ViaIterator, I::Item> for I {
    fn items(&'a self) -> impl Iterator<Item = I::Item> {
        self.clone()
    }
}

// Not for all that has `Deref`: a `Vec` would then be a list in two ways, and rustc would choose
// neither. For the same reason the `Box` is of a sized type.
macro_rules! through {
    ($($(#[$condition:meta])? [$($bounds:tt)*] $pointer:ty),+) => {$(
        $(#[$condition])?
        impl<'a, Via, Item, L: List<'a, Via, Item> + 'a + $($bounds)*> List<'a, Through<Via>, Item> for $pointer {
            fn items(&'a self) -> impl Iterator<Item = Item> {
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

pub struct Joined<'a, L: ?Sized, F> {
    list: &'a L,
    separators: Separators<'a>,
    /// It may call an escaper that is `FnMut`.
    show: RefCell<F>,
    /// Keeps the bounds off this type's methods, where they would fail a second time.
    walk: fn(&Self, TakeItem<'_>) -> fmt::Result,
    pub has_known_items: bool,
}

#[inline(always)]
pub fn list<'a, const HOLE: u16, L, Via, Item, F>(
    list: &'a L,
    separators: Separators<'a>,
    show: F,
) -> Joined<'a, L, F>
where
    L: ListIn<'a, HOLE, Via, Item> + ?Sized,
    F: FnMut(&Item, Slot<'_>) -> fmt::Result,
{
    let walk = |joined: &Joined<'a, L, F>, take: TakeItem<'_>| {
        let mut show = joined.show.borrow_mut();
        for (separator, item) in joined.separators.place(joined.list.items()) {
            show(&item, Slot { separator, take })?;
        }
        Ok(())
    };
    let has_known_items = known::is_known::<Item>();
    Joined { list, separators, show: RefCell::new(show), walk, has_known_items }
}

impl<L: ?Sized, F> Joined<'_, L, F> {
    #[inline]
    pub fn arg(&self) -> Arg<'_> {
        if self.has_known_items { Arg::List(self) } else { Arg::ForeignList(self) }
    }
}

impl<L: ?Sized, F> Items for Joined<'_, L, F> {
    fn for_each(&self, take: TakeItem<'_>) -> fmt::Result {
        (self.walk)(self, take)
    }
}

//! Types with `Display` that generated code passes to `format_args!`.

use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;
use core::ops::Deref;

use super::bounds::ViaDisplay;
use super::checked::by_number::PrintableIn;

/// A whole template, with its holes evaluated.
///
/// Generated code builds it with a struct literal, because a `let` extends the temporaries in a
/// literal and not those in a call. The values keep their own types, so that a future which
/// awaits in a hole stays `Send`.
pub struct Lazy<V, F: Fn(&V, &mut Formatter<'_>) -> fmt::Result> {
    pub values: V,
    pub show: F,
}

impl<V, F: Fn(&V, &mut Formatter<'_>) -> fmt::Result> Display for Lazy<V, F> {
    #[inline]
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        (self.show)(&self.values, writer)
    }
}

/// Gives `Display` to any value that a hole takes, which includes paths. Its bound also replaces the
/// error of `format_args!`, which would suggest `{:?}`.
pub struct Shown<'a, T: ?Sized> {
    value: &'a T,
    show: fn(&T, &mut Formatter<'_>) -> fmt::Result,
}

impl<'a, T: ?Sized> Shown<'a, T> {
    #[inline]
    pub(super) const fn new(value: &'a T, show: fn(&T, &mut Formatter<'_>) -> fmt::Result) -> Self {
        Self { value, show }
    }
}

impl<T: ?Sized> Display for Shown<'_, T> {
    #[inline]
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        (self.show)(self.value, writer)
    }
}

/// The value that is all of a panic's message.
///
/// The one formatting that a `const fn` may do is `panic!("{}", text)` of a `&str`. So
/// `*lone(&value).get()` is the value itself if `panic!` takes it, and otherwise a [`Shown`].
pub struct Lone<'a, T: ?Sized, Via>(Shown<'a, T>, PhantomData<Via>);

#[inline]
pub const fn lone<T, Via>(value: &T) -> Lone<'_, T, Via>
where
    T: PrintableIn<1, Via> + ?Sized,
{
    Lone(Shown::new(value, T::SHOW), PhantomData)
}

impl<'a, T: Display> Lone<'a, T, ViaDisplay> {
    #[inline]
    pub const fn get(&self) -> &'a T {
        self.0.value
    }
}

impl<'a, T: ?Sized, Via> Deref for Lone<'a, T, Via> {
    type Target = Shown<'a, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T: ?Sized> Shown<'_, T> {
    pub fn get(&self) -> &Self {
        self
    }
}

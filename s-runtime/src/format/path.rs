//! Lets a hole take a path or an `OsStr`, which has no `Display`. It is shown as by `Path::display`.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::sync::Arc;
use core::fmt::{self, Display};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::arg::Arg;
use super::bounds::Printable;

pub struct ViaPath;

/// `AsRef<Path>` would include strings, which have `Display`, and rustc could then not infer `Via`.
pub trait PathLike {
    fn path(&self) -> &Path;
}

impl PathLike for Path {
    #[inline]
    fn path(&self) -> &Path {
        self
    }
}

impl PathLike for OsStr {
    #[inline]
    fn path(&self) -> &Path {
        Path::new(self)
    }
}

macro_rules! through {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> PathLike for $type {
            #[inline]
            fn path(&self) -> &Path {
                (**self).path()
            }
        }
    )+};
}

through!(
    [] PathBuf,
    [] Cow<'_, Path>,
    [] Cow<'_, PathBuf>,
    [] OsString,
    [] Cow<'_, OsStr>,
    [] Cow<'_, OsString>,
    [P: PathLike + ?Sized] &P,
    [P: PathLike + ?Sized] &mut P,
    [P: PathLike + ?Sized] Box<P>,
    [P: PathLike + ?Sized] Rc<P>,
    [P: PathLike + ?Sized] Arc<P>
);

impl<P: PathLike + ?Sized> Printable<ViaPath> for P {
    const SHOW: fn(&Self, &mut fmt::Formatter<'_>) -> fmt::Result =
        |path, formatter| path.path().display().fmt(formatter);

    #[inline]
    fn to_arg<'a>(value: &'a &'a Self) -> Arg<'a> {
        Arg::Path(value.path())
    }
}

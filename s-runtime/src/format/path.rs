//! Paths, which show as their `display()` does.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::sync::Arc;
use core::any::TypeId;
use core::fmt::{self, Display};
use std::path::{Path, PathBuf};

use super::arg::Arg;
use super::bounds::Printable;
use super::buffer::{Buffer, as_ascii};
use super::text;
use crate::style::Style;

pub struct ViaPath;

/// `AsRef<Path>` would take in strings too, and then rustc could not choose between the two ways.
pub trait PathLike {
    fn path(&self) -> &Path;
}

impl PathLike for Path {
    #[inline]
    fn path(&self) -> &Path {
        self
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
        Arg::Path(Style::PLAIN, value.path())
    }

    #[inline]
    fn to_padded_arg<'a>(value: &'a &'a Self, style: Style) -> Arg<'a> {
        Arg::Path(style, value.path())
    }
}

#[inline(never)]
pub fn write<'a>(out: Buffer<'a>, style: Style, path: &Path) -> Buffer<'a> {
    match (style, as_ascii(path.as_os_str().as_encoded_bytes())) {
        (Style::PLAIN, Some(text)) => text::write_plain(out, text),
        _ => text::write(out, style, &path.to_string_lossy()),
    }
}

/// Whether it is one of the usual types for a path.
pub fn is_path<T: ?Sized>() -> bool {
    let (name, id) = (core::any::type_name::<T>(), typeid::of::<T>());
    matches!(name.as_bytes(), [.., b't', b'h'] | [.., b'u', b'f'])
        && [
            TypeId::of::<&Path>(),
            TypeId::of::<PathBuf>(),
            TypeId::of::<&PathBuf>(),
            TypeId::of::<Path>(),
        ]
        .contains(&id)
}

//! Recognises the built-in types behind a plain `T: Display` bound, by comparing type ids.
//!
//! The optimiser folds the comparisons away. The `unsafe` cast is needed because `Any` takes only
//! `'static` types, and a hole may borrow. docs/performance.md gives the gain.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::any::TypeId;
use core::marker::PhantomData;

use super::scalar::Scalar;

/// Reads a value of one built-in type.
///
/// # Safety
///
/// The pointer must point to a `&'a T`, for the `T` that [`reader`] was called with.
type Reader = for<'a> unsafe fn(*const (), PhantomData<&'a ()>) -> Scalar<'a>;

/// Returns a [`Reader`] if `$id` is the id of a reference to one of the types.
macro_rules! recognise {
    ($id:ident: $($type:ty),+ => |$value:ident| $scalar:expr) => {{$(
        if $id == TypeId::of::<&$type>() {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            unsafe fn read<'a>(pointer: *const (), _: PhantomData<&'a ()>) -> Scalar<'a> {
                // SAFETY: the caller promises a `&'a T`, and the ids show that `T` is `$type` but
                // for its lifetimes. Those outlive `'a`, as `&'a T` demands, and each type below
                // may shorten its lifetimes behind a shared reference.
                let $value = unsafe { *pointer.cast::<&'a $type>() };
                $scalar
            }
            return Some(read);
        }
    )+}};
}

/// The same for `Copy` types that convert into the field of a variant of [`Scalar`].
macro_rules! recognise_copied {
    ($id:ident: $(&$type:ty),+ => $variant:path) => {
        recognise!($id: $(&$type),+ => |value| $variant(From::from(**value)))
    };
    ($id:ident: $($type:ty),+ => $variant:path) => {
        recognise!($id: $($type),+ => |value| $variant(From::from(*value)))
    };
}

/// `size` is that of a value of the type. Only the id decides: the size just shortens the search.
#[inline]
fn reader<T: ?Sized>(size: usize) -> Option<Reader> {
    // This is the id that `&T` would have if all its lifetimes were `'static`.
    let id = typeid::of::<&T>();
    if const { size_of::<&T>() != size_of::<&()>() } {
        unsized_reader(id)
    } else {
        sized_reader(id, size)
    }
}

// With a mere hint, `opt-level = "z"` would keep these two calls, and so link every formatter.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn unsized_reader(id: TypeId) -> Option<Reader> {
    recognise!(id: str => |text| Scalar::Text(text));
    None
}

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn sized_reader(id: TypeId, size: usize) -> Option<Reader> {
    match size {
        1 => {
            recognise_copied!(id: u8, i8 => Scalar::Int);
            recognise_copied!(id: bool => Scalar::Bool);
        }
        2 => recognise_copied!(id: u16, i16 => Scalar::Int),
        4 => {
            recognise_copied!(id: i32, u32 => Scalar::Int);
            recognise_copied!(id: f32 => Scalar::F32);
            recognise_copied!(id: char => Scalar::Char);
        }
        8 => {
            recognise_copied!(id: u64, i64 => Scalar::Int);
            recognise_copied!(id: f64 => Scalar::F64);
        }
        _ => {}
    }
    if size == size_of::<usize>() {
        recognise_copied!(id: usize, isize => Scalar::Int);
        recognise!(id: &String, &&str, &&String, &mut String => |text| Scalar::Text(text));
        recognise_copied!(id: &usize, &i32, &u32, &u64, &i64, &u8, &u16 => Scalar::Int);
        recognise_copied!(id: &i16, &i8, &isize, &u128, &i128 => Scalar::Int);
        recognise_copied!(id: &f64 => Scalar::F64);
        recognise_copied!(id: &f32 => Scalar::F32);
        recognise_copied!(id: &bool => Scalar::Bool);
        recognise_copied!(id: &char => Scalar::Char);
        recognise!(id: &Cow<'_, str>, &Box<str>, &Rc<str> => |text| Scalar::Text(text));
        #[cfg(target_has_atomic = "ptr")]
        recognise!(id: &Arc<str> => |text| Scalar::Text(text));
    } else if size > size_of::<usize>() {
        recognise!(id: &str, String, Cow<'_, str>, Box<str>, Rc<str> => |text| Scalar::Text(text));
        #[cfg(target_has_atomic = "ptr")]
        recognise!(id: Arc<str> => |text| Scalar::Text(text));
        recognise_copied!(id: u128, i128 => Scalar::Int);
    }
    None
}

/// The value, if it is a string, a number, a `bool` or a `char`, or a reference to one.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scalar<T: ?Sized>(value: &T) -> Option<Scalar<'_>> {
    let read = reader::<T>(size_of_val(value))?;
    // SAFETY: the pointer points to a `&T` that lives as long as the result, and `read` is `T`'s.
    Some(unsafe { read((&raw const value).cast(), PhantomData) })
}

/// Whether a value of the type is printed without running any of the user's code.
#[inline]
pub fn is_built_in<T>() -> bool {
    reader::<T>(size_of::<T>()).is_some() || is_path::<T>()
}

#[cfg(feature = "std")]
#[inline]
pub fn is_path<T: ?Sized>() -> bool {
    use std::ffi::{OsStr, OsString};
    use std::path::{Path, PathBuf};

    let id = typeid::of::<T>();
    macro_rules! is_any {
        ($($type:ty),+) => { $(id == TypeId::of::<$type>())||+ };
    }
    macro_rules! is_reference_to_any {
        ($($type:ty),+) => { is_any!($(&$type, &&$type),+) };
    }
    // Only a type that owns a path has anything to drop.
    if core::mem::needs_drop::<T>() {
        is_any!(PathBuf, OsString, Cow<'_, Path>, Cow<'_, OsStr>, Box<Path>, Rc<Path>, Arc<Path>)
    } else {
        is_any!(Path, OsStr)
            || is_reference_to_any!(
                Path,
                PathBuf,
                OsStr,
                OsString,
                Cow<'_, Path>,
                Box<Path>,
                Rc<Path>,
                Arc<Path>
            )
    }
}

#[cfg(not(feature = "std"))]
#[allow(
    clippy::extra_unused_type_parameters,
    reason = "callers are the same with and without `std`"
)]
pub fn is_path<T: ?Sized>() -> bool {
    false
}

//! Recognises the standard types that have a fast path, behind a plain `T: Display` bound.
//!
//! The optimiser folds the comparisons away. `unsafe` is needed because `Any` takes only
//! `'static` types, and a hole may borrow. The gain is in docs/performance.md.

// In an unoptimised build, each of the forms that these ask for is a call.
#![allow(clippy::question_mark, clippy::redundant_pattern_matching)]

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::any::{TypeId, type_name};
use core::marker::PhantomData;

use super::bounds::Integer;
use super::scalar::Scalar;

/// Reads a value of one known type.
///
/// # Safety
///
/// The pointer must come from a `&'a &'a T`, for the `T` that [`reader`] was asked about.
type Reader = for<'a> unsafe fn(*const (), PhantomData<&'a ()>) -> Scalar<'a>;

/// Returns the reader if `$id` is that of a reference to one of these types.
macro_rules! try_types {
    ($id:ident: $($type:ty),+ => |$value:ident| $scalar:expr) => {{$(
        if $id == TypeId::of::<&$type>() {
            #[inline(always)]
            unsafe fn read<'a>(pointer: *const (), _: PhantomData<&'a ()>) -> Scalar<'a> {
                // SAFETY: `Reader`'s caller promises a `&'a &'a T`, and the ids above show that
                // `T` is `$type` but for its lifetimes. Those outlive `'a`, as `&'a T` demands,
                // and each type here may shorten its lifetimes behind a shared reference.
                let $value = unsafe { *(pointer as *const &'a $type) };
                $scalar
            }
            return Some(read);
        }
    )+}};
}

macro_rules! try_copied {
    ($id:ident: $($type:ty),+ => |$value:ident| $scalar:expr) => {{$(
        try_types!($id: $type => |value| { let $value = *value; $scalar });
        try_types!($id: &$type => |value| { let $value = **value; $scalar });
    )+}};
}

/// `id` is that of `&T` with every lifetime made `'static`. Only the id decides: the end of the
/// name narrows the search, which matters where the caller is not optimised.
#[inline(always)]
fn search(name: &str, id: TypeId) -> Option<Reader> {
    match name.as_bytes() {
        [.., b't', b'r'] => try_types!(id: &str, str, &&str => |text| Scalar::Text(text)),
        [.., b'n', b'g'] => {
            try_types!(id: String, &String, &&String, &mut String => |text| Scalar::Text(text));
        }
        [.., b'>'] => {
            try_types!(id: Cow<'_, str>, &Cow<'_, str> => |text| Scalar::Text(text));
            try_types!(id: Box<str>, &Box<str> => |text| Scalar::Text(text));
        }
        [.., b'f', b'6', b'4'] => try_copied!(id: f64 => |float| Scalar::F64(float)),
        [.., b'f', b'3', b'2'] => try_copied!(id: f32 => |float| Scalar::F32(float)),
        [.., b'3', b'2'] => try_copied!(id: i32, u32 => |int| Scalar::Int(int.to_int())),
        [.., b'6', b'4'] => try_copied!(id: u64, i64 => |int| Scalar::Int(int.to_int())),
        [.., b'1', b'6'] => try_copied!(id: u16, i16 => |int| Scalar::Int(int.to_int())),
        [.., b'z', b'e'] => try_copied!(id: usize, isize => |int| Scalar::Int(int.to_int())),
        [.., b'8'] => try_copied!(id: u8, i8, u128, i128 => |int| Scalar::Int(int.to_int())),
        [.., b'a', b'r'] => try_copied!(id: char => |character| Scalar::Char(character)),
        [.., b'o', b'l'] => try_copied!(id: bool => |flag| Scalar::Bool(flag)),
        _ => {}
    }
    None
}

#[inline(always)]
fn reader<T: ?Sized>() -> Option<Reader> {
    search(type_name::<T>(), typeid::of::<&T>())
}

#[inline(always)]
pub fn is_known<T: ?Sized>() -> bool {
    reader::<T>().is_some()
}

/// [`search`] without a copy for each type.
#[inline(never)]
fn shared_search(name: &str, id: TypeId) -> Option<Reader> {
    search(name, id)
}

#[inline(always)]
pub fn is_known_at_run_time<T: ?Sized>() -> bool {
    matches!(shared_search(type_name::<T>(), typeid::of::<&T>()), Some(_))
}

/// [`scalar`] for an unoptimised build.
#[inline(always)]
pub fn scalar_at_run_time<'a, T: ?Sized>(value: &'a &'a T) -> Option<Scalar<'a>> {
    let Some(read) = shared_search(type_name::<T>(), typeid::of::<&T>()) else { return None };
    // SAFETY: the pointer comes from a `&'a &'a T`, and the reader is `T`'s.
    Some(unsafe { read(value as *const &T as *const (), PhantomData) })
}

/// The value, if its type is a known one.
#[inline(always)]
pub fn scalar<'a, T: ?Sized>(value: &'a &'a T) -> Option<Scalar<'a>> {
    let Some(read) = reader::<T>() else { return None };
    // SAFETY: the pointer comes from a `&'a &'a T`, and the reader is `T`'s.
    Some(unsafe { read(value as *const &T as *const (), PhantomData) })
}

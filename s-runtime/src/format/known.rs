//! Recognises the standard types that have a fast path, behind a plain `T: Display` bound.
//!
//! The optimiser folds the comparisons away. `unsafe` is needed because `Any` takes only
//! `'static` types, and a hole may borrow. The gain is in docs/performance.md.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::any::TypeId;
use core::marker::PhantomData;

use super::Arg;

/// A `&'a T` whose type is known only by its id.
#[derive(Clone, Copy)]
pub struct Erased<'a> {
    /// The id of `&T`, with every lifetime made `'static`.
    id: TypeId,
    /// Points to the `&T`, since that reference may be a wide one.
    reference: *const (),
    borrow: PhantomData<&'a ()>,
}

impl<'a> Erased<'a> {
    #[inline(always)]
    pub fn new<T: ?Sized>(value: &'a &'a T) -> Self {
        Self {
            id: typeid::of::<&T>(),
            reference: value as *const &T as *const (),
            borrow: PhantomData,
        }
    }

    /// For cold code, where a copy for each type is not worth compiling.
    #[inline(never)]
    pub fn to_arg_at_run_time(self) -> Option<Arg<'a>> {
        self.to_arg()
    }

    /// The value as an [`Arg`] that needs no `Display`, if its type is a known one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn to_arg(self) -> Option<Arg<'a>> {
        macro_rules! known {
            ($($type:ty),+ => |$value:ident| $arg:expr) => {$(
                if self.id == TypeId::of::<&$type>() {
                    // SAFETY: the ids are equal, so `reference` points to a `&$type`, lifetimes
                    // aside. All of those outlive `'a`, and each listed type is covariant.
                    let $value = unsafe { *(self.reference as *const &'a $type) };
                    return Some($arg);
                }
            )+};
        }
        macro_rules! known_by_value {
            ($($type:ty),+ => |$value:ident| $arg:expr) => {$(
                known!($type => |value| { let $value = *value; $arg });
                known!(&$type => |value| { let $value = **value; $arg });
            )+};
        }

        known!(&str, String, &String, str => |text| Arg::Str(text));
        // Unoptimised, the rest cost more than they save: `core::fmt` comes already optimised.
        if cfg!(debug_assertions) {
            return None;
        }
        known!(&&str, &&String, &mut String, Box<str>, &Box<str>, Cow<'_, str>, &Cow<'_, str> => |text| Arg::Str(text));
        known_by_value!(u8, u16, u32, u64, usize => |value| Arg::Unsigned(value as u64));
        known_by_value!(i8, i16, i32, i64, isize => |value| Arg::Signed(value as i64));
        known_by_value!(u128, i128 => |value| Arg::from_int(super::Integer::to_int(&value)));
        known_by_value!(f64 => |value| Arg::F64(value));
        known_by_value!(f32 => |value| Arg::F32(value));
        known_by_value!(char => |value| Arg::Char(value));
        known_by_value!(bool => |value| Arg::Str(if value { "true" } else { "false" }));
        None
    }
}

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
struct Erased<'a> {
    /// The id of `&T`, with every lifetime made `'static`.
    id: TypeId,
    /// Points to the `&T`, since that reference may be a wide one.
    reference: *const (),
    borrow: PhantomData<&'a ()>,
}

/// Returns `Some($result)` if the value has one of these types.
macro_rules! known {
    ($erased:ident: $($type:ty),+ => |$value:ident| $result:expr) => {$(
        if $erased.id == TypeId::of::<&$type>() {
            // SAFETY: the ids are equal, so `reference` points to a `&$type`, lifetimes aside. All
            // of those outlive `'a`, and the type is only read, through a shared reference.
            let $value = unsafe { *($erased.reference as *const &'a $type) };
            return Some($result);
        }
    )+};
}

macro_rules! known_by_value {
    ($erased:ident: $($type:ty),+ => |$value:ident| $result:expr) => {$(
        known!($erased: $type => |value| { let $value = *value; $result });
        known!($erased: &$type => |value| { let $value = **value; $result });
    )+};
}

impl<'a> Erased<'a> {
    #[inline(always)]
    fn new<T: ?Sized>(value: &'a &'a T) -> Self {
        Self {
            id: typeid::of::<&T>(),
            reference: value as *const &T as *const (),
            borrow: PhantomData,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to_str(self) -> Option<&'a str> {
        known!(self: &str, String, &String, str, &&str, &&String, &mut String => |text| text);
        known!(self: Box<str>, &Box<str>, Cow<'_, str>, &Cow<'_, str> => |text| text);
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to_arg(self) -> Option<Arg<'a>> {
        if let Some(text) = self.to_str() {
            return Some(Arg::Str(text));
        }
        known_by_value!(self: u8, u16, u32, u64, usize => |value| Arg::Unsigned(value as u64));
        known_by_value!(self: i8, i16, i32, i64, isize => |value| Arg::Signed(value as i64));
        known_by_value!(self: u128, i128 => |value| Arg::from_int(super::Integer::to_int(&value)));
        known_by_value!(self: f64 => |value| Arg::F64(value));
        known_by_value!(self: f32 => |value| Arg::F32(value));
        known_by_value!(self: char => |value| Arg::Char(value));
        known_by_value!(self: bool => |value| Arg::Str(if value { "true" } else { "false" }));
        None
    }

    #[inline(never)]
    fn to_arg_at_run_time(self) -> Option<Arg<'a>> {
        self.to_arg()
    }
}

/// Unoptimised, the comparisons cost more than they save, since `core::fmt` comes optimised.
pub const IS_WORTH_IT: bool = !cfg!(debug_assertions);

/// The value as an [`Arg`] that needs no `Display`, if its type is a known one. A debug build knows
/// only strings.
#[inline(always)]
pub fn arg<'a, T: ?Sized>(value: &'a &'a T) -> Option<Arg<'a>> {
    match Erased::new(value) {
        erased if IS_WORTH_IT => erased.to_arg(),
        erased => erased.to_str().map(Arg::Str),
    }
}

/// The same for cold code, in any build, and without a copy of the comparisons for each type.
#[inline(always)]
pub fn arg_at_run_time<'a, T: ?Sized>(value: &'a &'a T) -> Option<Arg<'a>> {
    Erased::new(value).to_arg_at_run_time()
}

//! What each kind of spec accepts. The traits exist for their error messages as much as for
//! their methods.

use core::fmt::Display;

#[diagnostic::on_unimplemented(
    message = "`{Self}` doesn't implement `std::fmt::Display`",
    label = "a hole in this template has the type `{Self}`",
    note = "show it with `Debug`, as in `$[?]<value>`, or implement `Display` for it"
)]
pub trait Printable: Display {}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Printable for T {}

/// An integer of any type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Int {
    pub magnitude: u128,
    pub negative: bool,
    /// The width of its type, which two's complement needs.
    pub bits: u32,
}

impl Int {
    #[inline(always)]
    pub fn twos_complement(self) -> u128 {
        if self.negative {
            self.magnitude.wrapping_neg() & u128::MAX >> (128 - self.bits)
        } else {
            self.magnitude
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    label = "a hole in this template has an integer's spec and the type `{Self}`",
    note = "`d`, `i`, `u`, `x`, `X`, `o` and `b` take integers: use `f` for a float, or `s` for anything with `Display`"
)]
pub trait Integer {
    fn to_int(&self) -> Int;
}

/// A number of any type.
#[derive(Clone, Copy)]
pub enum Real {
    Int(Int),
    Float(f64),
}

impl Real {
    #[inline(always)]
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(Int { magnitude, negative: true, .. }) => -(magnitude as f64),
            Self::Int(Int { magnitude, .. }) => magnitude as f64,
            Self::Float(float) => float,
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number",
    label = "a hole in this template has a number's spec and the type `{Self}`",
    note = "`f`, `e`, `g` and `a` take floats and integers: use `s` for anything with `Display`"
)]
pub trait Number {
    fn to_real(&self) -> Real;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `char`",
    label = "a hole in this template has the spec `c` and the type `{Self}`",
    note = "convert it to a `char`, or use `s` for anything with `Display`"
)]
pub trait Character {
    fn to_char(&self) -> char;
}

#[diagnostic::on_unimplemented(
    message = "a width or precision must be a `usize`, not `{Self}`",
    label = "a spec in this template computes one of the type `{Self}`",
    note = "convert it, as in `{{w as usize}}`"
)]
pub trait Count {
    fn to_usize(&self) -> usize;
}

macro_rules! implement {
    ($bound:ident::$method:ident -> $output:ty, for $($type:ty),+: |$value:ident| $body:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl $bound for $type {
            #[inline]
            fn $method(&self) -> $output {
                let $value = *self;
                $body
            }
        }
    )+};
}

macro_rules! through_references {
    ($bound:ident::$method:ident -> $output:ty) => {
        through_references!($bound::$method -> $output, for &T, &mut T);
    };
    ($bound:ident::$method:ident -> $output:ty, for $($reference:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: $bound + ?Sized> $bound for $reference {
            #[inline]
            fn $method(&self) -> $output {
                (**self).$method()
            }
        }
    )+};
}

implement!(Integer::to_int -> Int, for u8, u16, u32, u64, u128, usize: |value| Int {
    magnitude: value as u128,
    negative: false,
    bits: Self::BITS,
});
implement!(Integer::to_int -> Int, for i8, i16, i32, i64, i128, isize: |value| Int {
    magnitude: (value as i128).unsigned_abs(),
    negative: value < 0,
    bits: Self::BITS,
});
implement!(Number::to_real -> Real,
    for u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize: |value| Real::Int(value.to_int()));
implement!(Number::to_real -> Real, for f32: |value| Real::Float(f64::from(value)));
implement!(Number::to_real -> Real, for f64: |value| Real::Float(value));
implement!(Character::to_char -> char, for char: |value| value);
implement!(Count::to_usize -> usize, for usize: |value| value);

through_references!(Integer::to_int -> Int);
through_references!(Number::to_real -> Real);
through_references!(Character::to_char -> char);
through_references!(Count::to_usize -> usize);

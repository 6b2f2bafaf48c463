//! The values of the built-in types, in a form that does not depend on their exact type.

// The methods are `inline(always)` so that these types vanish where the real type is known.
// As in `styled.rs`, a debug build gets a mere hint.

/// An integer of any type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Int {
    pub magnitude: u128,
    pub negative: bool,
    /// The width of its type, which two's complement needs.
    pub bits: u32,
}

macro_rules! int_from {
    ($($type:ty),+: |$value:ident| $magnitude:expr, $negative:expr) => {$(
        impl From<$type> for Int {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from($value: $type) -> Self {
                Self { magnitude: $magnitude, negative: $negative, bits: <$type>::BITS }
            }
        }
    )+};
}

int_from!(u8, u16, u32, u64, u128, usize: |value| value as u128, false);
int_from!(i8, i16, i32, i64, i128, isize: |value| (value as i128).unsigned_abs(), value < 0);

impl Int {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn twos_complement(self) -> u128 {
        if self.negative {
            self.magnitude.wrapping_neg() & u128::MAX >> (128 - self.bits)
        } else {
            self.magnitude
        }
    }
}

/// A number of any type.
#[derive(Clone, Copy)]
pub enum Real {
    Int(Int),
    Float(f64),
}

impl Real {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(Int { magnitude, negative: true, .. }) => -(magnitude as f64),
            Self::Int(Int { magnitude, .. }) => magnitude as f64,
            Self::Float(float) => float,
        }
    }
}

/// A value of any built-in type but a path.
#[derive(Clone, Copy, Debug)]
pub enum Scalar<'a> {
    Text(&'a str),
    Int(Int),
    F64(f64),
    F32(f32),
    Bool(bool),
    Char(char),
}

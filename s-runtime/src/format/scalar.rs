//! Values of the standard types, apart from their types.

// The methods are `inline(always)` so that these types vanish where the real type is known.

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

/// A value that this crate prints by itself.
#[derive(Clone, Copy, Debug)]
pub enum Scalar<'a> {
    Text(&'a str),
    Int(Int),
    F64(f64),
    F32(f32),
    Bool(bool),
    Char(char),
}

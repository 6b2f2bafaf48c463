//! A *style* is a parsed spec packed into 64 bits, so that generated code can pass it as one
//! integer literal.

/// Where the padding goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Right,
    Left,
    Center,
    /// Zeros between the sign and the digits. What is not a finite number is aligned right.
    Zeros,
}

/// The notation of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `d` and `f`.
    Decimal,
    /// `x` and `a`.
    Hex,
    Octal,
    Binary,
    /// `e`.
    Exponent,
    /// `g`.
    General,
}

impl Notation {
    #[inline]
    pub const fn is_base_ten(self) -> bool {
        match self {
            Self::Decimal | Self::Exponent | Self::General => true,
            Self::Hex | Self::Octal | Self::Binary => false,
        }
    }
}

/// An option that is on or off.
#[derive(Clone, Copy)]
pub enum Flag {
    HasPrecision,
    Plus,
    Space,
    Alternate,
    Grouped,
    Upper,
}

/// From the lowest bit: width (16), precision (16), fill (21), alignment (2), notation (3), flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style(pub u64);

const PRECISION: u32 = 16;
const FILL: u32 = 32;
const ALIGN: u32 = 53;
const NOTATION: u32 = 55;
const FLAGS: u32 = 58;

impl Style {
    pub const PLAIN: Self = Self::new(' ', Align::Right, Notation::Decimal);

    pub const fn new(fill: char, align: Align, notation: Notation) -> Self {
        Self((fill as u64) << FILL | (align as u64) << ALIGN | (notation as u64) << NOTATION)
    }

    #[inline]
    pub const fn with_flag(self, flag: Flag, on: bool) -> Self {
        let bit = FLAGS + flag as u32;
        Self(self.0 & !(1 << bit) | (on as u64) << bit)
    }

    #[inline]
    pub const fn with_width(self, width: u16) -> Self {
        Self(self.0 & !0xffff | width as u64)
    }

    #[inline]
    pub const fn with_precision(self, precision: u16) -> Self {
        Self(self.0 & !(0xffff << PRECISION) | (precision as u64) << PRECISION)
            .with_flag(Flag::HasPrecision, true)
    }

    #[inline]
    pub const fn without_precision(self) -> Self {
        self.with_flag(Flag::HasPrecision, false)
    }

    #[inline]
    pub const fn with_align(self, align: Align) -> Self {
        Self(self.0 & !(3 << ALIGN) | (align as u64) << ALIGN)
    }

    #[inline]
    pub const fn has(self, flag: Flag) -> bool {
        self.0 & 1 << (FLAGS + flag as u32) != 0
    }

    #[inline]
    pub const fn width(self) -> usize {
        self.0 as u16 as usize
    }

    #[inline]
    pub const fn precision_or(self, default: usize) -> usize {
        if self.has(Flag::HasPrecision) { (self.0 >> PRECISION) as u16 as usize } else { default }
    }

    /// The fill's code point.
    #[inline]
    pub const fn fill(self) -> u32 {
        (self.0 >> FILL) as u32 & 0x1f_ffff
    }

    #[inline]
    pub const fn align(self) -> Align {
        match self.0 >> ALIGN & 3 {
            0 => Align::Right,
            1 => Align::Left,
            2 => Align::Center,
            _ => Align::Zeros,
        }
    }

    #[inline]
    pub const fn notation(self) -> Notation {
        match self.0 >> NOTATION & 7 {
            0 => Notation::Decimal,
            1 => Notation::Hex,
            2 => Notation::Octal,
            3 => Notation::Binary,
            4 => Notation::Exponent,
            _ => Notation::General,
        }
    }

    /// Whether it is decimal, with no width and no flag but [`Flag::HasPrecision`].
    #[inline]
    pub const fn is_bare_decimal(self) -> bool {
        self.0 & (0xffff | 7 << NOTATION | !0 << (FLAGS + 1)) == 0
    }

    /// The same padding, for a value that takes no zeros in front.
    #[inline]
    pub const fn without_zeros(self) -> Self {
        match self.align() {
            Align::Zeros => self.with_align(Align::Right),
            _ => self,
        }
    }
}

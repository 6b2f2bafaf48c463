//! A parsed spec, which is the text between the brackets of `$[…]`, and the runtime's style for it.

mod join;
mod parse;

pub use join::Join;
pub use parse::find_end;

use super::Range;
use s_interp_runtime::style::{Align, Flag, Notation, Style};

/// What a spec asks of its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conversion {
    /// printf's `d i u x X o b`, with the letter.
    Integer(char),
    /// printf's `f F e E g G a A`, with the letter.
    Number(char),
    /// printf's `s`.
    Text,
    /// printf's `c`.
    Char,
    /// Rust's, with its type: `""` for `Display`, `"?"`, `"x"` and so on.
    Rust(&'static str),
    /// `Display`, exempt from escaping.
    Raw,
}

/// A width or a precision.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Fixed(u16),
    /// Given by the code in this range.
    Computed(Range),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    pub label: bool,
    pub fill: char,
    pub align: Option<Align>,
    pub minus: bool,
    pub plus: bool,
    pub space: bool,
    pub zero: bool,
    pub alternate: bool,
    pub grouped: bool,
    pub width: Option<Count>,
    pub precision: Option<Count>,
    pub conversion: Conversion,
    /// If this is present, the rest of the spec applies to each item of a list, except for the
    /// label.
    pub join: Option<Box<Join>>,
}

impl Spec {
    /// The spec of a hole that has none.
    pub const PLAIN: Self = Self {
        label: false,
        fill: ' ',
        align: None,
        minus: false,
        plus: false,
        space: false,
        zero: false,
        alternate: false,
        grouped: false,
        width: None,
        precision: None,
        conversion: Conversion::Rust(""),
        join: None,
    };

    /// Whether this prints the `Display` of the value, or of each item, and no more.
    pub fn is_plain(&self) -> bool {
        let has_no_counts = self.width.is_none() && self.precision.is_none();
        match self.conversion {
            Conversion::Raw | Conversion::Text => has_no_counts,
            Conversion::Rust("") => {
                has_no_counts
                    && self.align.is_none()
                    && !(self.plus || self.minus || self.zero || self.alternate)
            }
            _ => false,
        }
    }

    /// The style for a number, or for anything under a printf spec. Computed counts are left out.
    pub fn style(&self) -> Style {
        let align = match (self.conversion, self.align) {
            (Conversion::Rust(_), _) if self.zero => Align::Zeros,
            (Conversion::Rust(_), align) => align.unwrap_or(Align::Right),
            (_, Some(align @ (Align::Left | Align::Center))) => align,
            (_, None) if self.minus => Align::Left,
            _ if self.zero => Align::Zeros,
            _ => Align::Right,
        };
        let letter = match self.conversion {
            Conversion::Integer(letter) | Conversion::Number(letter) => letter,
            Conversion::Rust(name) => name.parse().unwrap_or('d'),
            _ => 'd',
        };
        let notation = match letter.to_ascii_lowercase() {
            'x' | 'a' => Notation::Hex,
            'o' => Notation::Octal,
            'b' => Notation::Binary,
            'e' => Notation::Exponent,
            'g' => Notation::General,
            _ => Notation::Decimal,
        };
        let mut style = Style::new(self.fill, align, notation)
            .with_flag(Flag::Plus, self.plus)
            .with_flag(Flag::Space, self.space)
            .with_flag(Flag::Alternate, self.alternate)
            .with_flag(Flag::Grouped, self.grouped)
            .with_flag(Flag::Upper, letter.is_ascii_uppercase());
        if let Some(Count::Fixed(width)) = self.width {
            style = style.with_width(width);
        }
        if let Some(Count::Fixed(precision)) = self.precision {
            style = style.with_precision(precision);
        }
        style
    }

    /// The style for text, which Rust aligns left and printf right.
    pub fn text_style(&self) -> Style {
        match self.conversion {
            Conversion::Rust(_) => self.style().with_align(self.align.unwrap_or(Align::Left)),
            Conversion::Char => self.style().without_zeros().without_precision(),
            _ => self.style().without_zeros(),
        }
    }
}

//! The table of what each conversion letter means, to printf and to Rust.

use s_interp_runtime::style::Notation::{self, Binary, Decimal, Exponent, General, Hex, Octal};

/// What a spec asks of its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// printf's letters for an integer.
    Integer(Digits),
    /// printf's letters for a float or an integer.
    Number(Digits),
    /// printf's `s`.
    Text,
    /// printf's `c`.
    Char,
    Rust(RustType),
    /// `Display`, exempt from escaping.
    Raw,
}

/// The formatting trait that one of Rust's specs asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RustType {
    Display,
    Debug,
    /// `Debug`, with integers in hex.
    DebugHex(Digits),
    /// `LowerHex`, `UpperHex`, `Octal` or `Binary`.
    Integer(Digits),
    /// `LowerExp` or `UpperExp`.
    Exponent(Digits),
    Pointer,
}

/// How a letter writes a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    pub notation: Notation,
    pub is_upper: bool,
}

const fn lower(notation: Notation) -> Digits {
    Digits { notation, is_upper: false }
}

const fn upper(notation: Notation) -> Digits {
    Digits { notation, is_upper: true }
}

/// The end of a spec, its meaning to printf, and its meaning to Rust.
#[rustfmt::skip]
const LETTERS: [(&str, Option<Conversion>, Option<RustType>); 22] = [
    ("d",  Some(Conversion::Integer(lower(Decimal))), None),
    ("i",  Some(Conversion::Integer(lower(Decimal))), None),
    ("u",  Some(Conversion::Integer(lower(Decimal))), None),
    ("x",  Some(Conversion::Integer(lower(Hex))),     Some(RustType::Integer(lower(Hex)))),
    ("X",  Some(Conversion::Integer(upper(Hex))),     Some(RustType::Integer(upper(Hex)))),
    ("o",  Some(Conversion::Integer(lower(Octal))),   Some(RustType::Integer(lower(Octal)))),
    ("b",  Some(Conversion::Integer(lower(Binary))),  Some(RustType::Integer(lower(Binary)))),
    ("f",  Some(Conversion::Number(lower(Decimal))),  None),
    ("F",  Some(Conversion::Number(upper(Decimal))),  None),
    ("e",  Some(Conversion::Number(lower(Exponent))), Some(RustType::Exponent(lower(Exponent)))),
    ("E",  Some(Conversion::Number(upper(Exponent))), Some(RustType::Exponent(upper(Exponent)))),
    ("g",  Some(Conversion::Number(lower(General))),  None),
    ("G",  Some(Conversion::Number(upper(General))),  None),
    ("a",  Some(Conversion::Number(lower(Hex))),      None),
    ("A",  Some(Conversion::Number(upper(Hex))),      None),
    ("s",  Some(Conversion::Text),                    None),
    ("c",  Some(Conversion::Char),                    None),
    ("",   None,                                      Some(RustType::Display)),
    ("?",  None,                                      Some(RustType::Debug)),
    ("x?", None,                                      Some(RustType::DebugHex(lower(Hex)))),
    ("X?", None,                                      Some(RustType::DebugHex(upper(Hex)))),
    ("p",  None,                                      Some(RustType::Pointer)),
];

impl Conversion {
    /// What a letter means to printf.
    pub fn of_printf(letter: &str) -> Option<Self> {
        LETTERS.iter().find(|(known, ..)| *known == letter)?.1
    }

    /// How a number is written under this conversion.
    pub fn digits(self) -> Digits {
        match self {
            Self::Integer(digits) | Self::Number(digits) => digits,
            Self::Rust(rust_type) => match rust_type {
                RustType::DebugHex(digits)
                | RustType::Integer(digits)
                | RustType::Exponent(digits) => digits,
                RustType::Display | RustType::Debug | RustType::Pointer => lower(Decimal),
            },
            Self::Text | Self::Char | Self::Raw => lower(Decimal),
        }
    }
}

impl RustType {
    /// What the end of a spec means to Rust.
    pub fn of(letters: &str) -> Option<Self> {
        LETTERS.iter().find(|(known, ..)| *known == letters)?.2
    }

    /// The end of the spec, as `format!` takes it.
    pub fn letters(self) -> &'static str {
        let row = LETTERS.iter().find(|(.., known)| *known == Some(self));
        row.expect("each type comes from the table").0
    }

    /// Whether printf has the same letter, so that the spec needs a colon to be Rust's.
    pub fn needs_colon(self) -> bool {
        Conversion::of_printf(self.letters()).is_some()
    }
}

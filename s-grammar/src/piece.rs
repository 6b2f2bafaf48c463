//! What a template is made of.

use crate::{Operator, Range, Spec};

/// How a hole is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `$name`
    Name,
    /// `$<code>`
    Angle,
    /// `${code}`
    Brace,
    /// With the delimiter of this index.
    Delimited(usize),
    /// `%name`
    Prefixed,
    /// `$NAME` or `${NAME}`
    Shell,
    /// `${NAME:-`. The pieces of its word follow, and then a [`Piece::WordEnd`].
    ShellWord(Operator),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hole {
    pub form: Form,
    pub whole: Range,
    /// The spec, and the range between its brackets.
    pub spec: Option<(Spec, Range)>,
    /// Not blank, but not known to be valid.
    pub code: Range,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(Range),
    Hole(Hole),
    WordEnd(Range),
}

impl Form {
    /// What to do if this was not meant as a hole.
    pub fn as_text(self) -> &'static str {
        match self {
            Self::Delimited(_) => "double the opener to make it text",
            _ => "write `$$` for a dollar sign",
        }
    }
}

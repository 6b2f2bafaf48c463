//! The pieces that the scanner splits a template into.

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
    /// `${NAME:-`. The pieces of its default value follow, and then a [`Piece::DefaultEnd`].
    ShellDefault(Operator),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hole {
    pub form: Form,
    pub whole: Range,
    /// The spec, and the range between its brackets.
    pub spec: Option<(Spec, Range)>,
    /// The hole's code. It is not blank, but it may be invalid.
    pub code: Range,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(Range),
    Hole(Hole),
    DefaultEnd(Range),
}

impl Form {
    /// Advice for a user who did not mean this as a hole.
    pub fn as_text(self) -> &'static str {
        match self {
            Self::Delimited(_) => "double the opener to make it text",
            _ => "write `$$` for a dollar sign",
        }
    }
}

//! A call's templates as text, statements and values, in the order in which they run.

mod indent;
mod read;
mod slips;
mod usage;

use proc_macro2::{Span, TokenStream};
use s_interp_grammar::{Range, Spec};

use crate::call::named::Named;
use crate::error::Error;
use crate::source::Source;
pub use read::read;
pub use usage::Usage;

pub struct Parts {
    pub templates: Vec<Template>,
    pub named: Vec<Named>,
    /// Whether some hole may do more with a named value than show it.
    pub may_compute_with_named: bool,
    /// Whether a macro in a hole, or an escaper, may name a variable from where it was defined.
    pub may_see_other_scopes: bool,
    /// Whether some of the holes' tokens must count as the caller's.
    pub needs_caller: bool,
    /// The first thing that compiles, but is likely a mistake.
    pub slip: Option<Error>,
}

pub struct Template {
    pub source: Source,
    pub parts: Vec<Part>,
    /// Where the text has code, in a hole or in a spec.
    pub code_ranges: Vec<CodeRange>,
}

pub struct CodeRange {
    pub at: Range,
    /// How many of its last token trees are a value and not statements, if it has both.
    #[cfg_attr(not(feature = "lint-holes"), allow(dead_code))]
    pub value_len: Option<usize>,
}

pub enum Part {
    Text(String),
    Statements(TokenStream),
    Value(Box<Value>),
}

/// A computed width and precision, as expressions of type `usize`.
pub type Counts = [Option<TokenStream>; 2];

pub struct Value {
    pub expression: TokenStream,
    /// The named value that is all of the expression.
    pub named: Option<usize>,
    pub spec: Spec,
    pub counts: Counts,
    pub escape: Option<TokenStream>,
    /// What each further line of the value starts with.
    pub indent: String,
    /// Whether widths count terminal columns.
    pub in_columns: bool,
    /// Whether its code has `.await`, or a macro that may.
    pub may_await: bool,
    /// Whether it is a variable, and so may be named twice.
    pub is_variable: bool,
    /// Which hole of its template this is, from 1.
    pub number: u16,
    /// The hole that may have been meant, where a `$name` stands before a field or an index.
    pub longer_hole: Option<String>,
    /// For our own tokens: it points at the hole, and its names are hidden from the user's.
    pub span: Span,
}

impl Value {
    /// Whether an option changes the value's text.
    pub fn is_rewritten(&self) -> bool {
        self.escape.is_some() || !self.indent.is_empty()
    }

    pub fn is_plain(&self) -> bool {
        self.spec.is_plain() && self.spec.join.is_none() && !self.is_rewritten()
    }
}

impl Part {
    /// The user's code in it.
    pub fn code(&self) -> impl Iterator<Item = &TokenStream> {
        let (counts, main) = match self {
            Self::Text(_) => (&[][..], None),
            Self::Statements(statements) => (&[][..], Some(statements)),
            Self::Value(value) => (&value.counts[..], Some(&value.expression)),
        };
        counts.iter().flatten().chain(main)
    }
}

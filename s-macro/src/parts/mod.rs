//! A call's templates as text, statements and values, in the order in which they run.

mod indent;
mod read;
mod usage;

use proc_macro2::{Span, TokenStream};
use s_interp_grammar::Spec;

use crate::named::Named;
pub use read::read;

pub struct Parts {
    pub templates: Vec<Template>,
    pub named: Vec<Named>,
    /// Whether some hole does more with a named value than show it.
    pub computes_with_named: bool,
}

pub struct Template {
    pub parts: Vec<Part>,
    /// Resolves names where the literal was written.
    pub scope: Span,
    pub file: Option<String>,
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
    /// For our own tokens: it points at the hole, and its names are hidden from the user's.
    pub span: Span,
}

impl Value {
    /// Whether an option changes the value's text.
    pub fn is_rewritten(&self) -> bool {
        self.escape.is_some() || !self.indent.is_empty()
    }

    pub fn is_plain(&self) -> bool {
        self.spec.is_plain() && !self.is_rewritten()
    }
}

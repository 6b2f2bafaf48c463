//! The third stage. It takes a call and the text of its templates, and gives a [`ParsedCall`]:
//! a tree of text, statements, values and blocks, in the order in which they run.
//!
//! ```text
//! "Hi $[>5]<name>${if loud}!${/if}"    gives    Text("Hi "), Value(name, >5), Block(if loud: [Text("!")])
//! ```
//!
//! `items` scans the text into a flat list, `lines` settles the white space around markers, and `read`
//! parses the code and builds the tree.

mod blocks;
mod command;
mod escapes;
mod indent;
mod items;
mod lines;
pub mod named;
mod read;
mod rules;
pub mod rust;
mod sql;
#[cfg(test)]
mod tests;
mod tree;
mod warnings;

use proc_macro2::{Span, TokenStream};
use s_interp_grammar::{MarkerKind, Range, Spec};

use crate::error::Error;
use crate::source::Source;
pub use items::code_between_strings;
use named::NamedValue;
pub use read::call;
pub use warnings::hole_in_operand;

pub struct ParsedCall {
    pub templates: Vec<ParsedTemplate>,
    pub named: Vec<NamedValue>,
    /// Whether some hole may use a named value in an expression, and not only show it.
    pub may_compute_with_named: bool,
    /// Whether a macro in a hole, or an escaping function's path, may name a variable that is
    /// outside the template's scope.
    pub may_see_other_scopes: bool,
    /// Whether the text must be built one piece at a time, as for a block or `#[lines]`.
    pub is_stepwise: bool,
    /// Whether some of the holes' tokens need the caller's span.
    pub needs_caller: bool,
    /// A warning about the first likely mistake.
    pub warning: Option<Error>,
}

pub struct ParsedTemplate {
    pub source: Source,
    pub parts: Vec<Part>,
    /// The ranges of the text that are code, in a hole, a spec or a marker.
    pub code_ranges: Vec<CodeRange>,
}

pub struct CodeRange {
    pub at: Range,
    /// If the code has statements, the number of token trees after them, which are its value.
    #[cfg_attr(not(feature = "lint-holes"), allow(dead_code))]
    pub value_len: Option<usize>,
    pub marker: Option<MarkerKind>,
}

pub enum Part {
    Text(String),
    Statements(TokenStream),
    Value(Box<HoleValue>),
    Block(Block),
    /// Under `#[lines]`, the end of a line that is dropped if it comes out blank. The string is its
    /// line break, which the last line lacks.
    LineEnd(String),
    /// The end of one of a command's words.
    WordEnd,
}

pub struct Block {
    pub is_loop: bool,
    /// A loop has exactly one.
    pub branches: Vec<Branch>,
    /// What goes between the passes of a loop.
    pub separator: Option<String>,
    /// Whether the closing marker follows a line break.
    pub closes_after_line_break: bool,
    /// Whether it opens and closes on different lines of the source.
    pub has_several_lines: bool,
    /// Whether a hole in it has the word `break` or `continue`.
    pub may_jump: bool,
}

pub struct Branch {
    /// The code of the marker, such as `else if a > b`.
    pub head: TokenStream,
    pub body: Vec<Part>,
}

/// How a type error names a hole, since stable rustc cannot point into a literal.
#[derive(Clone, Copy)]
pub enum HoleLabel {
    /// Which hole of its template this is, from 1.
    Number(u32),
    /// In a template of several lines, the hole's line. The opening quote is on line 1.
    Line(u32),
}

/// A computed width and precision, as expressions of type `usize`.
pub type Counts = [Option<TokenStream>; 2];

pub struct HoleValue {
    pub expression: TokenStream,
    /// The index of the named value that the expression consists of, if any.
    pub named: Option<usize>,
    pub spec: Spec,
    pub counts: Counts,
    pub escape: Option<TokenStream>,
    /// What each further line of the value starts with.
    pub indent: String,
    /// Whether widths count terminal columns.
    pub in_columns: bool,
    /// Whether the code has `.await`, or a macro that may expand to one.
    pub may_await: bool,
    /// Whether the expression is a plain variable, which generated code may name twice.
    pub is_variable: bool,
    /// Whether each item of this list is one of a command's words.
    pub is_spread: bool,
    /// Whether the hole is inside a name that SQL quotes with backticks or square brackets.
    pub is_quoted_name: bool,
    pub label: HoleLabel,
    /// The hole that may have been meant, where a `$name` stands before a field or an index.
    pub longer_hole: Option<String>,
    /// The span for generated tokens. It points at the hole, and its variables are hidden from the
    /// user's code.
    pub span: Span,
}

impl HoleValue {
    /// Whether an option changes the value's text.
    pub fn is_rewritten(&self) -> bool {
        self.escape.is_some() || !self.indent.is_empty()
    }

    pub fn is_plain(&self) -> bool {
        self.spec.is_plain() && self.spec.join.is_none() && !self.is_rewritten()
    }
}

/// Adds text, and joins it to any text that is just before it.
fn push_text(parts: &mut Vec<Part>, text: &str) {
    match parts.last_mut() {
        _ if text.is_empty() => {}
        Some(Part::Text(earlier)) => earlier.push_str(text),
        _ => parts.push(Part::Text(text.to_owned())),
    }
}

impl Part {
    /// The user's code in this part, and in any parts inside it.
    pub fn code(&self) -> Vec<&TokenStream> {
        match self {
            Self::Text(_) | Self::LineEnd(_) | Self::WordEnd => Vec::new(),
            Self::Statements(statements) => vec![statements],
            Self::Value(value) => {
                value.counts.iter().flatten().chain([&value.expression]).collect()
            }
            Self::Block(block) => block.branches.iter().flat_map(Branch::code).collect(),
        }
    }
}

impl Branch {
    fn code(&self) -> impl Iterator<Item = &TokenStream> {
        [&self.head].into_iter().chain(self.body.iter().flat_map(Part::code))
    }
}

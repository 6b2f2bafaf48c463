//! The one reader of templates, shared by the macros and by run-time templates.
//!
//! ```text
//! template = (text | "$$" | hole)*
//! hole     = "$" name
//!          | "$" ["[" spec "]"] ("<" code ">" | "{" code "}")
//!          | opener ["[" spec "] "] code closer          with other delimiters
//!          | prefix name
//!          | "${" name [":"] ("-" | "=" | "?" | "+") template "}"      the shell's
//! ```
//!
//! Everything here is plain data with byte ranges. What counts as code is the caller's business.
//! None of it is a stable API: depend on `s-interp` instead.

#![allow(missing_docs, reason = "only the packages of this workspace use it")]

mod angle;
mod dialect;
mod fault;
pub mod file;
pub mod lex;
mod loose;
mod piece;
mod scan;
mod shell;
mod spec;
mod walk;

pub use dialect::{Delimiter, Dialect, Dollars};
pub use fault::{Fault, FaultKind, Position, closest, excerpt};
pub use loose::quoted_char;
pub use piece::{Form, Hole, Piece};
pub use scan::Scanner;
pub use shell::{Action, Operator};
pub use spec::{Conversion, Count, Join, Spec};

/// A range of bytes in a template.
pub type Range = std::ops::Range<usize>;

/// Says whether some text is all of a hole's code, which decides where the hole ends.
pub type IsComplete<'a> = &'a mut dyn FnMut(&str) -> bool;

/// How deep a hole's code may nest.
pub const MAX_NESTING: usize = 128;

/// The text up to a little past `at`. A check that only looks for a likely mistake reads no
/// further, which keeps it linear.
fn nearby(text: &str, at: usize) -> &str {
    (0..=text.len().min(at + 512)).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

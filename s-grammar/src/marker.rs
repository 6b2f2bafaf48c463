//! Takes the code between a hole's delimiters, and tells whether it starts as a marker does.
//!
//! A *block* repeats text or leaves it out, and a *marker* opens, divides or closes a block. Only the
//! macros have blocks. Run-time templates ask too, so that they can explain a marker.
//!
//! ```text
//! marker = "if" code | "else" "if" code | "else" | "/if" | "for" code | "/for"
//! ```

use crate::{ParseError, Range, excerpt, lex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkerKind {
    If,
    ElseIf,
    Else,
    EndIf,
    For,
    EndFor,
}

/// The error for a marker in a run-time template, if `text[code]` is one.
pub fn marker_at_run_time(text: &str, code: Range) -> Option<ParseError> {
    let written = text[code.clone()].trim();
    MarkerKind::of(written)?;
    let cause = format!("`{}` is a marker, and only the macros have blocks", excerpt(written));
    Some(ParseError::syntax(code, cause, "choose the text beforehand, and give it as a value"))
}

impl MarkerKind {
    /// This does not check what follows `if` or `for`.
    pub fn of(code: &str) -> Option<Self> {
        // This spares most holes the lexer.
        if !code.trim_start().starts_with(['i', 'e', 'f', '/']) {
            return None;
        }
        let mut words =
            lex::tokens(code).filter(|(token, ..)| !token.is_blank()).map(|(.., word)| word);
        Some(match (words.next()?, words.next(), words.next()) {
            ("if", Some(_), _) => Self::If,
            ("else", Some("if"), Some(_)) => Self::ElseIf,
            ("else", None, _) => Self::Else,
            ("/", Some("if"), None) => Self::EndIf,
            ("for", Some(_), _) => Self::For,
            ("/", Some("for"), None) => Self::EndFor,
            _ => return None,
        })
    }

    pub fn opens_block(self) -> bool {
        matches!(self, Self::If | Self::For)
    }

    pub fn closes_block(self) -> bool {
        matches!(self, Self::EndIf | Self::EndFor)
    }

    /// A *body* is the text that follows an opening or dividing marker.
    pub fn starts_body(self) -> bool {
        !self.closes_block()
    }

    pub fn ends_body(self) -> bool {
        !self.opens_block()
    }
}

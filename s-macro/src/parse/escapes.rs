//! Explains a hole that the template's own escapes have broken.
//!
//! ```text
//! "$<path.split('\\')>"    has the code    path.split('\')
//! ```

use s_interp_grammar::{ParseError, ParseErrorKind, Range};

use crate::source::Source;

/// Takes the error about a hole that starts at or after `from`. If that hole has a character or a string
/// that lost a backslash to the template's literal, this gives the error about that instead.
pub fn explain(source: &Source, from: usize, error: ParseError) -> ParseError {
    let text = source.text();
    if error.kind != ParseErrorKind::Syntax {
        return error;
    }
    let end = text[error.at.end..].find(['\n', '$']).map_or(text.len(), |len| error.at.end + len);
    let Some(at) = (from..end).find_map(|at| broken_literal(source, at)) else { return error };
    let cause = "the template's own literal takes this backslash, so the hole does not get it";
    ParseError::syntax(at, cause, "write the template as a raw string, r\"…\" or r#\"…\"#")
}

fn broken_literal(source: &Source, at: usize) -> Option<Range> {
    let is_broken = match source.text().as_bytes()[at..] {
        // `'\\''` and `'\\\\'` give the hole a whole escape.
        [b'\'', b'\\', b'\'', b'\'', ..] => false,
        [b'\'', b'\\' | b'\'', b'\'', ..] | [b'"', b'\\', b'"', ..] => source.is_escape(at + 1),
        _ => false,
    };
    is_broken.then_some(at..at + 3)
}

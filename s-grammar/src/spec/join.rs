//! The end of a list's spec: `join`, and one or two separators in single quotes.

use crate::{ParseError, ParseErrorKind, Range};

const KEYWORD: &str = "join";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Join {
    pub separator: String,
    /// What goes before the last item, if that differs.
    pub last_separator: Option<String>,
}

/// The length of `join` and its separators, if `text` starts with them. They may hold any mark.
pub fn len(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix(KEYWORD)?;
    while let Some(len) = quoted_len(rest.trim_start_matches(' ')) {
        rest = &rest.trim_start_matches(' ')[len..];
    }
    Some(text.len() - rest.len())
}

/// The length of the separator that `text` starts with. In it, a quote is written twice.
fn quoted_len(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix('\'')?;
    loop {
        rest = rest.split_once('\'')?.1;
        match rest.strip_prefix('\'') {
            Some(after_doubled) => rest = after_doubled,
            None => return Some(text.len() - rest.len()),
        }
    }
}

/// Where `join` starts in a spec. A computed width may hold that word too.
pub fn find(spec: &str) -> Option<usize> {
    let mut found = spec.match_indices(KEYWORD).map(|(at, _)| at);
    found.find(|&at| {
        let after = spec[at + KEYWORD.len()..].trim_start_matches(' ');
        after.is_empty() || after.starts_with(['\'', '"', ','])
    })
}

impl Join {
    /// Parses `text[at]`, which starts with `join`.
    pub fn parse(text: &str, at: Range) -> Result<Self, ParseError> {
        let mut rest = text[at.start + KEYWORD.len()..at.end].trim_matches(' ');
        let mut next = || {
            let (quoted, later) = rest.split_at(quoted_len(rest)?);
            rest = later.trim_start_matches(' ');
            Some(quoted[1..quoted.len() - 1].replace("''", "'"))
        };
        match (next(), next(), rest) {
            (Some(separator), last_separator, "") => Ok(Self { separator, last_separator }),
            _ => Err(ParseError::new(
                ParseErrorKind::Spec,
                at,
                "`join` ends a spec, with one or two separators in single quotes",
                "write it as in `[join ', ']` or `[.2f join ', ' ' and ']`, and write a quote in a \
                 separator twice",
            )),
        }
    }
}

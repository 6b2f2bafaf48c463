//! Reads a string literal's source. syn would give its value, but not where each part came from.

mod rewrite;

use proc_macro2::Literal;

use crate::error::{Error, Result};
pub use rewrite::Rewrite;

/// What stands between a literal's quotes.
pub struct Body {
    pub text: String,
    pub offset: usize,
    pub has_escapes: bool,
}

impl Body {
    pub fn of(literal: &Literal) -> Result<Self> {
        let source = literal.to_string();
        let refuse = |cause: &str, fix: &str| Err(Error::new(literal.span(), cause, fix));
        let (open, close) = match (source.find('"'), source.rfind('"')) {
            (Some(open), Some(close)) if open < close => (open, close),
            _ => return refuse("the template must be a string literal", "put it in double quotes"),
        };
        match (source.as_bytes()[0], source[close + 1..].trim_start_matches('#')) {
            (b'b', _) => refuse("a byte string cannot be a template", "remove the `b`"),
            (b'c', _) => refuse("a C string cannot be a template", "remove the `c`"),
            (first, "") => {
                let text = source[open + 1..close].to_owned();
                Ok(Self {
                    has_escapes: first == b'"' && text.contains('\\'),
                    text,
                    offset: open + 1,
                })
            }
            (_, suffix) => {
                refuse(&format!("a template cannot have the suffix `{suffix}`"), "remove it")
            }
        }
    }
}

/// The value of a string literal.
pub fn string_value(literal: &Literal) -> Result<String> {
    let Body { text, has_escapes, .. } = Body::of(literal)?;
    Ok(if has_escapes { unescape(&text).text } else { text })
}

/// Whether the literal stands in the source as it is. One in a hole, or from a proc macro, has the
/// span of some other text.
pub fn is_in_source(literal: &Literal) -> bool {
    literal.span().source_text().is_some_and(|source| source == literal.to_string())
}

/// Decodes Rust's escapes.
pub fn unescape(source: &str) -> Rewrite {
    let mut result = Rewrite::default();
    let mut at = 0;
    while let Some(backslash) = source[at..].find('\\').map(|found| at + found) {
        result.push(&source[at..backslash], at..backslash);
        let (value, len) = escape(&source[backslash + 1..]);
        at = backslash + 1 + len;
        if let Some(value) = value {
            result.push(value.encode_utf8(&mut [0; 4]), backslash..at);
        }
    }
    result.push(&source[at..], at..source.len());
    result
}

/// What follows a backslash: its value and its length. rustc has reported a bad one already.
fn escape(text: &str) -> (Option<char>, usize) {
    let from_hex = |digits: &str| {
        u32::from_str_radix(&digits.replace('_', ""), 16).ok().and_then(char::from_u32)
    };
    match text.as_bytes().first() {
        Some(b'n') => (Some('\n'), 1),
        Some(b'r') => (Some('\r'), 1),
        Some(b't') => (Some('\t'), 1),
        Some(b'0') => (Some('\0'), 1),
        Some(&quoted @ (b'\\' | b'\'' | b'"')) => (Some(quoted.into()), 1),
        Some(b'x') => text.get(1..3).and_then(from_hex).map_or((None, 0), |value| (Some(value), 3)),
        Some(b'u') => {
            let digits = text.strip_prefix("u{").and_then(|rest| rest.split_once('}'));
            digits.map_or((None, 0), |(digits, _)| (from_hex(digits), digits.len() + 3))
        }
        _ => (None, text.len() - text.trim_start_matches([' ', '\t', '\n', '\r']).len()),
    }
}

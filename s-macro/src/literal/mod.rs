//! Takes a string literal, and gives its text. syn would give the value too, but not the place in
//! the source that each part came from, which errors need.

mod rewrite;

use proc_macro2::Literal;

use crate::error::{Error, Result};
pub use rewrite::Rewrite;

/// What stands between a literal's quotes.
pub struct LiteralBody {
    pub text: String,
    pub offset: usize,
    pub has_escapes: bool,
}

impl LiteralBody {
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
    let LiteralBody { text, has_escapes, .. } = LiteralBody::of(literal)?;
    Ok(if has_escapes { unescape(&text).text } else { text })
}

/// Whether the literal's span covers the literal's own text. A literal that is inside a hole, or
/// comes from a proc macro, has the span of some other text.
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

/// The value and the length of the escape after a backslash. rustc has already reported any invalid
/// one.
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

/// The spaces and tabs that a line starts with.
pub fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// What two indentations share.
pub fn common_start<'a>(one: &'a str, other: &'a str) -> &'a str {
    &one[..one.bytes().zip(other.bytes()).take_while(|(one, other)| one == other).count()]
}

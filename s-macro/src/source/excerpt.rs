//! Takes a text and a range, and quotes the line with carets under that range. Errors need this
//! because stable rustc cannot point into a literal.

use s_interp_grammar::Range;
use unicode_width::UnicodeWidthStr;

/// The most characters that are shown before the range, inside it, and after it.
const REACH: usize = 48;

pub fn with_caret(text: &str, at: Range) -> String {
    let line_start = text[..at.start].rfind(['\n', '\r']).map_or(0, |found| found + 1);
    let line_end = text[at.start..].find(['\n', '\r']).map_or(text.len(), |found| at.start + found);
    let before = &text[line_start..at.start];
    let before = match before.char_indices().rev().nth(REACH) {
        Some((cut, _)) => format!("…{}", &before[cut..]),
        None => before.trim_start().to_owned(),
    };
    let rest = &text[at.start..line_end];
    let marked = first_chars(&rest[..at.len().min(rest.len())]);
    let after = first_chars(&rest[marked.len()..]);
    let ellipsis = if marked.len() + after.len() < rest.len() { "…" } else { "" };
    let [before, marked, after] =
        [&before, marked, after].map(|part| part.replace(char::is_control, " "));
    let indent = " ".repeat(before.width());
    let carets = "^".repeat(marked.width().max(1));
    format!("  | {before}{marked}{after}{ellipsis}\n  | {indent}{carets}")
}

fn first_chars(text: &str) -> &str {
    text.char_indices().nth(REACH).map_or(text, |(end, _)| &text[..end])
}

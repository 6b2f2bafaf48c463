//! Places in a text, as a message shows them. A line ends in a line feed, a carriage return, or both.

use std::iter;

use unicode_width::UnicodeWidthStr;

use crate::Range;

/// The most characters that are quoted before a range, inside it, and after it.
const REACH: usize = 60;

/// A line and a column, as editors count them: from 1, and in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position after `text`, if that text starts at this position.
    pub fn after(mut self, text: &str) -> Self {
        // These searches read many bytes at a time, which a loop over the bytes would not.
        let lone_returns =
            text.match_indices('\r').filter(|(at, _)| !text[at + 1..].starts_with('\n'));
        let mut line_start = 0;
        for (at, _) in text.match_indices('\n').chain(lone_returns) {
            self = Self { line: self.line.saturating_add(1), column: 1 };
            line_start = line_start.max(at + 1);
        }
        let columns = text[line_start..].chars().count().try_into().unwrap_or(u32::MAX);
        Self { column: self.column.saturating_add(columns), ..self }
    }

    /// The offset that has this position in `text`.
    pub fn offset_in(self, text: &str) -> usize {
        let breaks =
            text.match_indices(['\n', '\r']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let mut line_starts = iter::once(0).chain(breaks.map(|(at, _)| at + 1));
        let start = line_starts.nth(self.line as usize - 1).unwrap_or(text.len());
        start + first_chars(&text[start..], self.column as usize - 1).len()
    }
}

/// Quotes the line on which a range starts, with carets under that range. Without a line number, the
/// line's indentation is left out.
pub fn with_caret(text: &str, at: Range, line_number: Option<u32>) -> String {
    let line_start = text[..at.start].rfind(['\n', '\r']).map_or(0, |found| found + 1);
    let line_end = text[at.start..].find(['\n', '\r']).map_or(text.len(), |found| at.start + found);
    let before = &text[line_start..at.start];
    let before = match before.char_indices().rev().nth(REACH) {
        Some((cut, last_left_out)) => format!("…{}", &before[cut + last_left_out.len_utf8()..]),
        None if line_number.is_none() => before.trim_start().to_owned(),
        None => before.to_owned(),
    };
    let rest = &text[at.start..line_end];
    let marked = first_chars(&rest[..at.len().min(rest.len())], REACH);
    let after = first_chars(&rest[marked.len()..], REACH);
    let ellipsis = if marked.len() + after.len() < rest.len() { "…" } else { "" };
    // A control character could move the terminal's cursor.
    let [before, marked, after] =
        [&before, marked, after].map(|part| part.replace(char::is_control, " "));
    let number = line_number.map_or(" ".to_owned(), |number| number.to_string());
    let [gutter, indent] = [number.len(), before.width()].map(|width| " ".repeat(width));
    let carets = "^".repeat(marked.width().max(1));
    format!("{number} | {before}{marked}{after}{ellipsis}\n{gutter} | {indent}{carets}")
}

fn first_chars(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

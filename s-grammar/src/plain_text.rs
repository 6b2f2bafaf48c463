//! Finds the end of a hole that holds plain text rather than code, such as `{{First name}}`.

use crate::{ParseError, Range};

/// If `text` starts with a character in single quotes: that character, and the length of the
/// literal.
pub fn quoted_char(text: &str) -> Option<(char, usize)> {
    let mut chars = text.strip_prefix('\'')?.chars();
    match (chars.next()?, chars.next()?, chars.next()) {
        ('\\', escaped @ ('\'' | '\\'), Some('\'')) => Some((escaped, 4)),
        (character, '\'', _) => Some((character, 2 + character.len_utf8())),
        _ => None,
    }
}

/// The first closer from `start` on. It must come before the line's end and the next opener, which
/// also keeps the search linear.
pub fn find_closer(
    text: &str,
    opener: Range,
    start: usize,
    open: &str,
    close: &str,
    as_text: &str,
) -> Result<usize, ParseError> {
    let inside = text[start..].trim_start_matches(' ');
    let quoted_len = quoted_char(inside).map(|(_, len)| len);
    if let Some(after) = quoted_len
        .map(|len| inside[len..].trim_start_matches(' '))
        .filter(|after| after.starts_with(close))
    {
        return Ok(text.len() - after.len());
    }
    let mut rests = text[start..].char_indices().map(|(at, _)| &text[start + at..]);
    let stop = rests.find(|rest| {
        rest.starts_with(close) || rest.starts_with(open) || rest.starts_with(['\n', '\r'])
    });
    stop.filter(|rest| rest.starts_with(close)).map(|rest| text.len() - rest.len()).ok_or_else(
        || {
            ParseError::syntax(
                opener,
                "this hole is never closed",
                format!("close it with `{close}` on its line, or {as_text}"),
            )
        },
    )
}

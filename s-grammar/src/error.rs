//! Parse errors, each with its range, cause and fix, and helpers for wording them.

use crate::{MAX_NESTING, Range};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParseErrorKind {
    Syntax,
    Spec,
    Limit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub kind: ParseErrorKind,
    pub at: Range,
    pub cause: String,
    pub fix: String,
    /// Another fix for run-time templates, if `fix` suggests Rust code.
    pub fix_without_code: Option<String>,
}

impl ParseError {
    pub fn new(
        kind: ParseErrorKind,
        at: Range,
        cause: impl Into<String>,
        fix: impl Into<String>,
    ) -> Self {
        Self { kind, at, cause: cause.into(), fix: fix.into(), fix_without_code: None }
    }

    #[must_use]
    pub fn or_without_code(self, fix: impl Into<String>) -> Self {
        Self { fix_without_code: Some(fix.into()), ..self }
    }

    pub fn syntax(at: Range, cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self::new(ParseErrorKind::Syntax, at, cause, fix)
    }

    /// The same error, for a text that starts at `offset` in a longer text.
    pub fn moved(self, offset: usize) -> Self {
        Self { at: self.at.start + offset..self.at.end + offset, ..self }
    }

    pub fn stray_backslash(at: usize) -> Self {
        Self::syntax(
            at..at + 1,
            "stray backslash in a hole",
            "remove it: in a raw string or a file, quotes in a hole need no escape",
        )
    }

    pub fn too_deep(at: Range) -> Self {
        let cause = format!("this hole nests more than {MAX_NESTING} levels deep");
        Self::new(
            ParseErrorKind::Limit,
            at,
            cause,
            "compute a part of it first, and give that a name",
        )
    }
}

/// The known word that is fewest edits away from `word`, if at most a third of it differs.
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The distance takes quadratic time, and the start of a long word tells enough.
    let start = |word: &str| word.chars().take(64).collect::<String>().to_lowercase();
    let word = start(word);
    let scored = known.into_iter().map(|known| (strsim::osa_distance(&word, &start(known)), known));
    scored
        .min()
        .filter(|(distance, _)| 3 * distance <= word.chars().count())
        .map(|(_, known)| known)
}

/// The start of a user's text, shortened to fit one line of a message. A character that cannot be
/// seen, or that looks like a space, is written as an escape.
pub fn excerpt(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars().take(60) {
        // After a letter, `escape_debug` leaves accents alone and escapes only the unprintable.
        let is_visible = || format!("a{character}").escape_debug().count() == 2;
        if character.is_control() {
            shown.push(' ');
        } else if character.is_ascii() || is_visible() {
            shown.push(character);
        } else {
            shown.extend(character.escape_unicode());
        }
    }
    shown.extend(text.chars().nth(60).map(|_| '…'));
    shown
}

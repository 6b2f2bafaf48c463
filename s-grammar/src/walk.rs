//! Steps through a hole's code token by token, to find a closer that is outside brackets, literals
//! and comments.

use crate::lex::{self, Token};
use crate::{MAX_NESTING, ParseError, Range};

/// How many closers a search tries before it gives up on finding complete code.
pub const MAX_TRIES: usize = 16;

pub struct Walk<'a> {
    pub text: &'a str,
    pub at: usize,
    open_brackets: Vec<usize>,
    /// The token that most likely hides the closer. The error points here if no closer is found.
    suspect: Option<(Token, Range)>,
    closer: &'a str,
}

impl<'a> Walk<'a> {
    pub fn new(text: &'a str, at: usize, closer: &'a str) -> Self {
        Self { text, at, open_brackets: Vec::new(), suspect: None, closer }
    }

    pub fn outside_brackets(&self) -> bool {
        self.open_brackets.is_empty()
    }

    pub fn at_closer(&self) -> bool {
        self.outside_brackets() && self.text[self.at..].starts_with(self.closer)
    }

    /// Moves past one token. `None` if the code cannot go on.
    pub fn step(&mut self) -> Result<Option<(Token, &'a str)>, ParseError> {
        let rest = self.up_to_closer_in_word();
        let Some((token, mut len)) = lex::first_token(rest) else { return Ok(None) };
        match token {
            Token::Open if self.open_brackets.len() == MAX_NESTING => {
                return Err(ParseError::too_deep(self.at..self.at + 1));
            }
            Token::Open => self.open_brackets.push(self.at),
            Token::Close => {
                let open = self.open_brackets.last().map(|&at| &self.text[at..=at]);
                if !matches!(
                    (open, &rest[..1]),
                    (Some("("), ")") | (Some("["), "]") | (Some("{"), "}")
                ) {
                    self.suspect.get_or_insert((token, self.at..self.at + 1));
                    return Ok(None);
                }
                self.open_brackets.pop();
            }
            // A closer such as `__` may also start inside a number, or after a raw name's `r#`.
            Token::Word | Token::Number | Token::Invalid if lex::word_len(self.closer) > 0 => {
                let mut inner = rest[..len].char_indices().skip(1).map(|(at, _)| at);
                len = inner.find(|&at| rest[at..].starts_with(self.closer)).unwrap_or(len);
            }
            Token::Unterminated => self.suspect = Some((token, self.at..self.at + len)),
            Token::LineComment if rest[..len].contains(self.closer) => {
                self.suspect.get_or_insert((token, self.at..self.at + len));
            }
            _ => {}
        }
        self.at += len;
        Ok(Some((token, &rest[..len])))
    }

    /// The rest of the text, but only up to a closer that starts inside the next word. A closer
    /// such as `__` consists of a name's characters, and without this cut each hole would read all
    /// of a long word.
    fn up_to_closer_in_word(&self) -> &'a str {
        let rest = &self.text[self.at..];
        if lex::word_len(self.closer) == 0 {
            return rest;
        }
        let word = rest
            .char_indices()
            .take_while(|&(at, c)| lex::word_len(&rest[at..at + c.len_utf8()]) > 0);
        word.skip(1)
            .find(|&(at, _)| rest[at..].starts_with(self.closer))
            .map_or(rest, |(at, _)| &rest[..at])
    }

    /// Finds the first closer before which the code is complete. If there is none, it returns the
    /// first closer, so that the caller can explain the code.
    pub fn find_closer(
        &mut self,
        opener: Range,
        is_complete: crate::IsComplete<'_>,
        as_text: &str,
    ) -> Result<usize, ParseError> {
        let start = self.at;
        let mut first = None;
        let mut tries = 0;
        while tries < MAX_TRIES {
            if self.at_closer() {
                if is_complete(&self.text[start..self.at]) {
                    return Ok(self.at);
                }
                first.get_or_insert(self.at);
                tries += 1;
            }
            if self.step()?.is_none() {
                break;
            }
        }
        first.ok_or_else(|| self.unclosed(opener, as_text))
    }

    /// Explains why no closer was found. `as_text` tells how to write the opener as text.
    pub fn unclosed(&self, opener: Range, as_text: &str) -> ParseError {
        let closer = self.closer;
        let suspect = self.suspect.clone().map(|(token, at)| (token, &self.text[at.clone()], at));
        match (suspect, self.open_brackets.last()) {
            (Some((Token::LineComment, _, at)), _) => ParseError::syntax(
                at,
                format!("this `//` comment swallows the `{closer}` that closes the hole"),
                "write the comment as `/* … */`",
            ),
            (Some((Token::Unterminated, text, at)), _) if text.starts_with("/*") => {
                ParseError::syntax(
                    at.start..at.start + 2,
                    "this comment in a hole is never closed",
                    "close it with `*/`",
                )
            }
            (Some((Token::Unterminated, text, at)), _) if text.contains(closer) => {
                if self.text[..at.start].ends_with('\\') {
                    return ParseError::stray_backslash(at.start - 1);
                }
                ParseError::syntax(
                    at.start..at.start + 1,
                    "this quote in a hole is never closed",
                    format!("add the closing quote, or end the hole with `{closer}` before it"),
                )
            }
            (_, Some(&at)) => ParseError::syntax(
                at..at + 1,
                format!("this `{}` in a hole is never closed", &self.text[at..=at]),
                format!("close it before the hole's `{closer}`"),
            ),
            (Some((Token::Close, bracket, at)), _) => ParseError::syntax(
                at,
                format!("this hole is never closed, and its `{bracket}` matches no bracket"),
                format!("remove the `{bracket}`, or end the hole with `{closer}` before it"),
            ),
            _ => ParseError::syntax(
                opener,
                "this hole is never closed",
                format!("close it with `{closer}`, or {as_text}"),
            ),
        }
    }
}

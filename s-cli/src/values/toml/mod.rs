//! Reads TOML.
//!
//! The toml crate needs over 50 bytes of memory for each byte of a file. So this uses only its lower
//! layer, which finds and decodes the tokens. The tests compare the result with that crate's.

mod tables;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::iter::Peekable;

use compact_str::{CompactString, ToCompactString};
use s_interp_grammar::MAX_NESTING;
use toml_datetime::Datetime;
use toml_parser::decoder::ScalarKind;
use toml_parser::lexer::{Lexer, Token, TokenKind};
use toml_parser::{ParseError, Raw, Source, Span};

use super::document::{Node, push_sparingly};
use super::formats::Invalid;
use tables::{Key, ROOT, TableId, Tables, Taken};

// These keep the memory under 2 GiB. Each dot in a key may make a table.
const MAX_KEY_DOTS: usize = 8_000_000;
const MAX_OPEN_KEYS: usize = 12_000_000;

type Result<T> = std::result::Result<T, Invalid>;

pub fn parse(text: &str) -> Result<Node> {
    Reader { text, tokens: Source::new(text).lex().peekable(), key_dots: 0 }.document()
}

struct Reader<'a> {
    text: &'a str,
    /// The last one is `Eof`, which is never taken.
    tokens: Peekable<Lexer<'a>>,
    key_dots: usize,
}

impl<'a> Reader<'a> {
    fn document(&mut self) -> Result<Node> {
        let mut tables = Tables::new();
        let mut current = ROOT;
        loop {
            self.skip_lines()?;
            match self.peek().kind() {
                TokenKind::Eof => return Ok(tables.into_node()),
                TokenKind::LeftSquareBracket => current = self.header(&mut tables)?,
                _ => self.assignment(&mut tables, current, 0)?,
            }
            self.take(TokenKind::Whitespace);
            if !matches!(
                self.peek().kind(),
                TokenKind::Comment | TokenKind::Newline | TokenKind::Eof
            ) {
                return Err(self.here("expected the end of the line"));
            }
        }
    }

    fn header(&mut self, tables: &mut Tables) -> Result<TableId> {
        self.take(TokenKind::LeftSquareBracket);
        let is_list = self.take(TokenKind::LeftSquareBracket);
        let key = self.key(tables)?;
        self.expect(TokenKind::RightSquareBracket, "`]`")?;
        if is_list {
            self.expect(TokenKind::RightSquareBracket, "`]]`")?;
        }
        tables.open(&key, is_list).map_err(|Taken| self.taken(&key))
    }

    fn assignment(&mut self, tables: &mut Tables, table: TableId, depth: usize) -> Result<()> {
        let key = self.key(tables)?;
        // The toml crate allows line breaks around an `=` in braces, so files may rely on that.
        let is_in_braces = depth > 0;
        if is_in_braces {
            self.skip_lines()?;
        }
        self.expect(TokenKind::Equals, "`=`")?;
        self.take(TokenKind::Whitespace);
        if is_in_braces {
            self.skip_lines()?;
        }
        let value = self.value(depth)?;
        tables.insert(table, &key, value).map_err(|Taken| self.taken(&key))
    }

    fn key(&mut self, tables: &Tables) -> Result<Key> {
        if tables.open_keys() > MAX_OPEN_KEYS {
            return Err(self.here("it has over 12 million keys; split the file"));
        }
        self.take(TokenKind::Whitespace);
        let start = self.peek().span().start();
        let mut parents = Vec::new();
        loop {
            let last = self.part_of_key()?;
            self.take(TokenKind::Whitespace);
            if !self.take(TokenKind::Dot) {
                return Ok(Key { parents, last, start });
            }
            self.take(TokenKind::Whitespace);
            parents.push(last);
            self.key_dots += 1;
            self.check_depth(parents.len())?;
            if self.key_dots > MAX_KEY_DOTS {
                return Err(self.here("its keys have over 8 million dots; split the file"));
            }
        }
    }

    fn part_of_key(&mut self) -> Result<CompactString> {
        let token = self.peek();
        if token.kind() != TokenKind::Atom && token.kind().encoding().is_none() {
            return Err(self.here("expected a key"));
        }
        self.tokens.next();
        let mut key = Cow::Borrowed("");
        self.decode(token, token.span(), |raw, error| raw.decode_key(&mut key, error))?;
        Ok(key.as_ref().into())
    }

    fn value(&mut self, depth: usize) -> Result<Node> {
        self.check_depth(depth)?;
        if self.take(TokenKind::LeftSquareBracket) {
            let mut items = Vec::new();
            self.items_up_to(TokenKind::RightSquareBracket, "`,` or `]`", |reader| {
                reader.value(depth + 1).map(|item| push_sparingly(&mut items, item))
            })?;
            return Ok(Node::List(items.into()));
        }
        if self.take(TokenKind::LeftCurlyBracket) {
            let mut tables = Tables::new();
            self.items_up_to(TokenKind::RightCurlyBracket, "`,` or `}`", |reader| {
                reader.assignment(&mut tables, ROOT, depth + 1)
            })?;
            return Ok(tables.into_node());
        }
        self.scalar()
    }

    fn items_up_to(
        &mut self,
        closer: TokenKind,
        expected: &str,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        loop {
            self.skip_lines()?;
            if self.take(closer) {
                return Ok(());
            }
            item(self)?;
            self.skip_lines()?;
            if !self.take(TokenKind::Comma) {
                return self.expect(closer, expected);
            }
        }
    }

    fn scalar(&mut self) -> Result<Node> {
        let first = self.peek();
        let span = self.span_of_scalar().ok_or_else(|| self.here("expected a value"))?;
        let mut text = Cow::Borrowed("");
        let kind = self.decode(first, span, |raw, error| raw.decode_scalar(&mut text, error))?;
        let node = match kind {
            ScalarKind::String => Ok(Node::Text(text.as_ref().into())),
            ScalarKind::Boolean(flag) => Ok(Node::Text(flag.to_string().into())),
            ScalarKind::Float => Ok(Node::Number(text.as_ref().into())),
            ScalarKind::Integer(radix) => integer(&text, radix.value()),
            ScalarKind::DateTime => match text.parse::<Datetime>() {
                Ok(time) => Ok(Node::Text(time.to_string().into())),
                Err(error) => Err(error.to_string()),
            },
        };
        node.map_err(|cause| Invalid::at(self.text, span.start(), cause))
    }

    /// A value without quotes may be several tokens, as `1.5` and `2020-01-01 12:00:00` are.
    fn span_of_scalar(&mut self) -> Option<Span> {
        if self.peek().kind().encoding().is_some() {
            return self.tokens.next().map(|token| token.span());
        }
        let is_part = |token: &Token| matches!(token.kind(), TokenKind::Atom | TokenKind::Dot);
        let mut span = self.tokens.next_if(is_part)?.span();
        loop {
            self.take(TokenKind::Whitespace);
            let Some(part) = self.tokens.next_if(is_part) else { return Some(span) };
            span = span.append(part.span());
        }
    }

    /// Skips white space, comments and line breaks.
    fn skip_lines(&mut self) -> Result<()> {
        loop {
            let token = self.peek();
            match token.kind() {
                TokenKind::Whitespace => {}
                TokenKind::Comment => {
                    self.decode(token, token.span(), |raw, error| raw.decode_comment(error))?
                }
                TokenKind::Newline => {
                    self.decode(token, token.span(), |raw, error| raw.decode_newline(error))?
                }
                _ => return Ok(()),
            }
            self.tokens.next();
        }
    }

    /// Runs one of the crate's decoders on the text in `span`, which starts with the token `first`.
    fn decode<T>(
        &self,
        first: Token,
        span: Span,
        decoder: impl FnOnce(Raw<'a>, &mut Option<ParseError>) -> T,
    ) -> Result<T> {
        let raw =
            Raw::new_unchecked(&self.text[span.start()..span.end()], first.kind().encoding(), span);
        let mut error = None;
        let decoded = decoder(raw, &mut error);
        let Some(error) = error else { return Ok(decoded) };
        Err(Invalid::at(self.text, error.unexpected().unwrap_or(span).start(), error.description()))
    }

    fn peek(&mut self) -> Token {
        *self.tokens.peek().expect("the last token is never taken")
    }

    fn take(&mut self, kind: TokenKind) -> bool {
        self.tokens.next_if(|token| token.kind() == kind).is_some()
    }

    fn expect(&mut self, kind: TokenKind, expected: &str) -> Result<()> {
        if self.take(kind) { Ok(()) } else { Err(self.here(format!("expected {expected}"))) }
    }

    fn check_depth(&mut self, depth: usize) -> Result<()> {
        if depth > MAX_NESTING {
            return Err(self.here(format!("it nests more than {MAX_NESTING} levels deep")));
        }
        Ok(())
    }

    fn here(&mut self, cause: impl Into<String>) -> Invalid {
        let offset = self.peek().span().start();
        Invalid::at(self.text, offset, cause)
    }

    fn taken(&self, key: &Key) -> Invalid {
        Invalid::at(self.text, key.start, "this key, or its start, is defined already; remove one")
    }
}

/// An ordinary integer prints in decimal, also if it is written as `0xff` or `+1`.
fn integer(digits: &str, radix: u32) -> std::result::Result<Node, String> {
    if let Ok(number) = i128::from_str_radix(digits, radix) {
        return Ok(Node::Number(number.to_compact_string()));
    }
    // The decoder lets some malformed numbers through, such as `0x`.
    let unsigned = digits.trim_start_matches(['+', '-']);
    if unsigned.is_empty() || !unsigned.chars().all(|digit| digit.is_digit(radix)) {
        return Err("this is not a number; put text in quotes".into());
    }
    if radix == 10 {
        return Ok(Node::Number(digits.into()));
    }
    let number =
        u128::from_str_radix(digits, radix).map_err(|_| "it is too large; put it in quotes")?;
    Ok(Node::Number(number.to_compact_string()))
}

//! Splits text into Rust's tokens.
//!
//! Finding a hole's end means trying text that may not be Rust. rustc's own lexer cannot be used
//! for that, since it reports what it dislikes straight to the user.

use unicode_ident::{is_xid_continue, is_xid_start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Space,
    LineComment,
    BlockComment,
    /// An identifier or a keyword, raw or not, or `_`.
    Word,
    /// A lifetime or a label.
    Lifetime,
    Number,
    /// A string or a character of any kind.
    Quoted,
    Open,
    Close,
    /// One character of an operator.
    Punct,
    /// A string or a block comment that runs to the end of the text.
    Unterminated,
    /// Something that is in no Rust program.
    Invalid,
}

impl Token {
    pub fn is_blank(self) -> bool {
        matches!(self, Self::Space | Self::LineComment | Self::BlockComment)
    }
}

/// Each token of `text`, with its offset and its text.
pub fn tokens(text: &str) -> impl Iterator<Item = (Token, usize, &str)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let start = offset;
        let (token, len) = first_token(&text[start..])?;
        offset += len;
        Some((token, start, &text[start..offset]))
    })
}

/// The token that `text` starts with, and its length.
pub fn first_token(text: &str) -> Option<(Token, usize)> {
    Some(match text.as_bytes() {
        [] => return None,
        [b'/', b'/', ..] => (Token::LineComment, text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => block_comment(text.as_bytes()),
        [b'"', ..] => string(text.as_bytes(), 1),
        [b'\'', ..] => character_or_lifetime(text),
        [b'0'..=b'9', ..] => number(text),
        [b'(' | b'[' | b'{', ..] => (Token::Open, 1),
        [b')' | b']' | b'}', ..] => (Token::Close, 1),
        [b'\\' | b'`', ..] => (Token::Invalid, 1),
        [first, ..] if first.is_ascii_punctuation() && *first != b'_' => (Token::Punct, 1),
        _ => match text.chars().next()? {
            first if first.is_whitespace() => (Token::Space, first.len_utf8()),
            first if first == '_' || is_xid_start(first) => word(text),
            first => (Token::Invalid, first.len_utf8()),
        },
    })
}

/// The length of the identifier, raw or not, that `text` starts with. Zero if there is none.
pub fn name_len(text: &str) -> usize {
    let plain_len = |text: &str| match (text.chars().next(), word_len(text)) {
        (Some('_'), len @ 2..) => len,
        (Some(first), len) if is_xid_start(first) => len,
        _ => 0,
    };
    match text.strip_prefix("r#").map(plain_len) {
        Some(len @ 1..) => 2 + len,
        _ => plain_len(text),
    }
}

/// The length of the run of characters that can go on a name.
pub fn word_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut len = 0;
    while len < bytes.len() && matches!(bytes[len], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
    {
        len += 1;
    }
    if len == bytes.len() || bytes[len] < 0x80 {
        return len;
    }
    text.find(|c| !is_xid_continue(c)).unwrap_or(text.len())
}

fn word(text: &str) -> (Token, usize) {
    let len = word_len(text);
    let bytes = text.as_bytes();
    if !matches!(bytes.get(len), Some(b'"' | b'\'' | b'#')) {
        return (Token::Word, len);
    }
    let hashes = bytes[len..].iter().take_while(|&&byte| byte == b'#').count();
    match (&text[..len], hashes, bytes.get(len + hashes)) {
        ("r" | "br" | "cr", _, Some(b'"')) => raw_string(text, len, hashes),
        ("b" | "c", 0, Some(b'"')) => string(bytes, 2),
        ("b", 0, _) => match character_or_lifetime(&text[1..]) {
            (Token::Quoted, len) => (Token::Quoted, 1 + len),
            _ => (Token::Invalid, 1),
        },
        ("r", 1, _) if name_len(text) > 1 => (Token::Word, name_len(text)),
        // Rust reserves every other prefix.
        _ => (Token::Invalid, len),
    }
}

fn block_comment(bytes: &[u8]) -> (Token, usize) {
    let mut at = 2;
    let mut depth = 1_usize;
    while depth > 0 {
        match bytes[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            [_, ..] => at += 1,
            [] => return (Token::Unterminated, at),
        }
    }
    (Token::BlockComment, at)
}

fn string(bytes: &[u8], mut at: usize) -> (Token, usize) {
    while at < bytes.len() {
        match bytes[at] {
            b'"' => return (Token::Quoted, at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
    (Token::Unterminated, bytes.len())
}

fn raw_string(text: &str, prefix_len: usize, hashes: usize) -> (Token, usize) {
    let body = prefix_len + hashes + 1;
    let ends = text[body..].match_indices('"').map(|(at, _)| body + at + 1);
    let mut closing = ends.filter(|&end| {
        text[end..].bytes().take(hashes).take_while(|&byte| byte == b'#').count() == hashes
    });
    closing.next().map_or((Token::Unterminated, text.len()), |end| (Token::Quoted, end + hashes))
}

fn character_or_lifetime(text: &str) -> (Token, usize) {
    let mut rest = text.char_indices().skip(1);
    match (rest.next(), rest.next()) {
        // The longest escape is `\u{10ffff}`.
        (Some((_, '\\')), Some(_)) => match rest.take(9).find(|&(_, c)| c == '\'') {
            Some((end, _)) => (Token::Quoted, end + 1),
            None => (Token::Invalid, 1),
        },
        (Some(_), Some((end, '\''))) => (Token::Quoted, end + 1),
        (Some((_, first)), _) if first == '_' || is_xid_start(first) => {
            (Token::Lifetime, 1 + word_len(&text[1..]))
        }
        _ => (Token::Invalid, 1),
    }
}

fn number(text: &str) -> (Token, usize) {
    let bytes = text.as_bytes();
    let digits_end = |from: usize, radix: u32| {
        let is_digit = |&&byte: &&u8| byte == b'_' || char::from(byte).is_digit(radix);
        from + bytes[from..].iter().take_while(is_digit).count()
    };
    let (mut end, radix) = match bytes {
        [b'0', b'x', ..] => (digits_end(2, 16), 16),
        [b'0', b'o', ..] => (digits_end(2, 8), 8),
        [b'0', b'b', ..] => (digits_end(2, 2), 2),
        _ => (digits_end(0, 10), 10),
    };
    let has_digits = radix == 10 || bytes[2..end].iter().any(|&byte| byte != b'_');
    if radix == 10 {
        match bytes[end..] {
            [b'.', b'0'..=b'9', ..] => end = digits_end(end + 1, 10),
            [b'.', b'.' | b'_', ..] => {}
            [b'.', ..] if word_len(&text[end + 1..]) == 0 => end += 1,
            _ => {}
        }
        match bytes[end..] {
            [b'e' | b'E', b'0'..=b'9', ..] => end = digits_end(end + 1, 10),
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end = digits_end(end + 2, 10),
            _ => {}
        }
    }
    let suffix = &text[end..end + word_len(&text[end..])];
    let names_a_type = match suffix.split_at_checked(1) {
        Some(("i" | "u", "8" | "16" | "32" | "64" | "128" | "size")) => true,
        Some(("f", "32" | "64")) => radix == 10,
        _ => suffix.is_empty(),
    };
    (if has_digits && names_a_type { Token::Number } else { Token::Invalid }, end + suffix.len())
}

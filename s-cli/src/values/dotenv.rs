//! Reads a `.env` file: lines of `NAME=value`.
//!
//! The dotenvy crate would replace `$OTHER` inside a value, and so cut a password such as `a$b`
//! short. Here a value is always text.
//!
//! A line is read as a shell would read it. Only if that fails is it read as Docker Compose documents.

use super::document::{Entry, Invalid, Node};

const SPACES: [char; 2] = [' ', '\t'];

/// The text from a mistake to the end of the file, and the cause.
type Mistake<'a> = (&'a str, &'static str);

pub fn parse(text: &str) -> Result<Node, Invalid> {
    entries(text).map_err(|(rest, cause)| Invalid::at(text.len() - rest.len(), cause))
}

fn entries(mut rest: &str) -> Result<Node, Mistake<'_>> {
    let mut entries = Vec::new();
    loop {
        rest = rest.trim_start();
        if rest.is_empty() {
            return Ok(Node::map(entries));
        }
        if rest.starts_with('#') {
            rest = split_line(rest).1;
            continue;
        }
        let (name, after_name) = name(rest)?;
        rest = match after_name.strip_prefix(['=', ':']) {
            Some(text) => {
                let (value, after) = value(text)?;
                entries.push(Entry::new(name, value));
                after
            }
            // A bare name gives no value.
            None => after_name,
        };
    }
}

/// Also gives the text from the `=` or `:` on, or else from the line's end or its comment on.
fn name(text: &str) -> Result<(&str, &str), Mistake<'_>> {
    let (line, _) = split_line(text);
    let up_to = |end: usize| match line[..end].trim_end().split_once(SPACES) {
        Some(("export", name)) => (name.trim_start(), &text[end..]),
        _ => (line[..end].trim_end(), &text[end..]),
    };
    if let Some((name, after)) = line.find('=').map(up_to) {
        if !name.is_empty() && !name.contains([' ', '\t', '"', '\'']) {
            return Ok((name, after));
        }
    }
    let code = without_comment(line);
    let (name, after) = up_to(code.find(':').unwrap_or(code.len()));
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "_.-".contains(c)) {
        return Err((text, "a name is one word without quotes; write the line as NAME=value"));
    }
    Ok((name, after))
}

fn without_comment(line: &str) -> &str {
    let comment = line.match_indices('#').find(|&(at, _)| line[..at].ends_with(SPACES));
    comment.map_or(line, |(at, _)| &line[..at])
}

/// The first line, and the text from its end on.
fn split_line(text: &str) -> (&str, &str) {
    text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()))
}

/// Takes the text after `=`, and also gives the text after the value's last line.
fn value(text: &str) -> Result<(Node, &str), Mistake<'_>> {
    let start = text.trim_start_matches(SPACES);
    if start.starts_with(['"', '\'']) {
        return quoted(start, false).or_else(|mistake| quoted(start, true).map_err(|_| mistake));
    }
    let (line, rest) = split_line(text);
    let value = without_comment(line).trim_matches(SPACES);
    Ok((
        if value.contains("${") { Node::Unexpanded(value.into()) } else { Node::unquoted(value) },
        rest,
    ))
}

/// Takes text that starts with a quote. Only for Compose does a backslash protect a single quote.
fn quoted(text: &str, is_compose: bool) -> Result<(Node, &str), Mistake<'_>> {
    let never_closed = (text, "this quote is never closed; close it");
    let mut characters = text.chars();
    let quote = characters.next().ok_or(never_closed)?;
    let mut value = String::new();
    let mut is_unexpanded = false;
    loop {
        match characters.next().ok_or(never_closed)? {
            closing if closing == quote => break,
            '\r' if characters.as_str().starts_with('\n') => {}
            '\\' if quote == '"' || is_compose => {
                match (quote, characters.next().ok_or(never_closed)?) {
                    ('"', 'n') => value.push('\n'),
                    ('"', 'r') => value.push('\r'),
                    ('"', 't') => value.push('\t'),
                    ('"', escaped @ ('"' | '\\' | '$' | '`')) | ('\'', escaped @ '\'') => {
                        value.push(escaped)
                    }
                    (_, other) => value.extend(['\\', other]),
                }
            }
            other => {
                is_unexpanded |=
                    quote == '"' && other == '$' && characters.as_str().starts_with('{');
                value.push(other);
            }
        }
    }
    let after = characters.as_str().trim_start_matches(SPACES);
    let (line, rest) = split_line(after);
    if !(line.is_empty() || line.starts_with('#')) {
        return Err((after, "text follows the closing quote; put the whole value in one pair"));
    }
    Ok((
        if is_unexpanded { Node::Unexpanded(value.into()) } else { Node::Text(value.into()) },
        rest,
    ))
}

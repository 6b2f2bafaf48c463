//! Reads a `.env` file: lines of `NAME=value`.
//!
//! The dotenvy crate would replace `$OTHER` inside a value, and so cut a password such as `a$b`
//! short. Here a value is always text.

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
        let Some((before_equals, _)) = split_line(rest).0.split_once('=') else {
            return Err((rest, "this line has no `=`; write it as NAME=value"));
        };
        let name = match before_equals.trim_end().split_once(SPACES) {
            Some(("export", name)) => name.trim_start(),
            _ => before_equals.trim_end(),
        };
        if name.is_empty() || name.contains([' ', '\t', '"', '\'']) {
            return Err((rest, "a name is one word without quotes; write the line as NAME=value"));
        }
        let (value, after) = value(&rest[before_equals.len() + 1..])?;
        entries.push(Entry::new(name, value));
        rest = after;
    }
}

/// The first line, and the text from its end on.
fn split_line(text: &str) -> (&str, &str) {
    text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()))
}

/// Takes the text after `=`, and also gives the text after the value's last line.
fn value(text: &str) -> Result<(Node, &str), Mistake<'_>> {
    let start = text.trim_start_matches(SPACES);
    if !start.starts_with(['"', '\'']) {
        let (line, rest) = split_line(text);
        let comment = line.match_indices('#').find(|&(at, _)| line[..at].ends_with(SPACES));
        let value = comment.map_or(line, |(at, _)| &line[..at]);
        return Ok((Node::unquoted(value.trim_matches(SPACES)), rest));
    }
    let (value, after) = quoted(start).ok_or((start, "this quote is never closed; close it"))?;
    let after = after.trim_start_matches(SPACES);
    let (line, rest) = split_line(after);
    if !(line.is_empty() || line.starts_with('#')) {
        return Err((after, "text follows the closing quote; put the whole value in one pair"));
    }
    Ok((Node::Text(value.into()), rest))
}

/// Takes text that starts with a quote, and also gives the text after the closing one.
fn quoted(text: &str) -> Option<(String, &str)> {
    let mut characters = text.chars();
    let quote = characters.next()?;
    let mut value = String::new();
    loop {
        match characters.next()? {
            closing if closing == quote => return Some((value, characters.as_str())),
            '\r' if characters.as_str().starts_with('\n') => {}
            '\\' if quote == '"' => match characters.next()? {
                'n' => value.push('\n'),
                'r' => value.push('\r'),
                't' => value.push('\t'),
                escaped @ ('"' | '\\' | '$' | '`') => value.push(escaped),
                other => value.extend(['\\', other]),
            },
            other => value.push(other),
        }
    }
}

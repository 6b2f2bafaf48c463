//! Writes a template as source that parses to an equal one.

use s_interp_grammar::{Spec, lex};

use super::Syntax;
use super::body::{Body, HoleRef};
use super::parse::parse;

/// Doubling reads best, but cannot spell everything: not half an opener before a hole, say. The
/// parser is the judge of whether it did.
pub fn source(body: &Body) -> String {
    let doubled = write(body, push_doubled);
    if parse(doubled.clone(), &body.syntax).is_ok_and(|parsed| parsed == *body) {
        doubled
    } else {
        write(body, |out, text, syntax, _| push_quoted(out, text, syntax))
    }
}

/// `push_text` gets a count for each delimiter, to keep from one text to the next.
fn write(body: &Body, push_text: fn(&mut String, &str, &Syntax, &mut [usize])) -> String {
    let mut out = String::new();
    let mut counts = vec![0; body.syntax.delimiters().len()];
    let mut pieces = body.pieces().peekable();
    while let Some((text, hole)) = pieces.next() {
        push_text(&mut out, text, &body.syntax, &mut counts);
        push_hole(&mut out, hole, pieces.peek().map_or(body.last_text(), |(text, _)| text));
    }
    push_text(&mut out, body.last_text(), &body.syntax, &mut counts);
    out
}

fn push_hole(out: &mut String, hole: HoleRef<'_>, next_text: &str) {
    let is_bare_name = hole.hole.code.end == hole.hole.spelling_len;
    if is_bare_name && (lex::word_len(next_text) > 0 || next_text.starts_with('#')) {
        out.push_str(&hole.body.syntax.spell_name("", hole.name()));
    } else {
        out.push_str(hole.spelling());
    }
}

/// `unmatched` counts the doubled openers on this line whose closer has not come yet.
fn push_doubled(out: &mut String, mut text: &str, syntax: &Syntax, unmatched: &mut [usize]) {
    'text: while let Some(first) = text.chars().next() {
        for (delimiter, unmatched) in syntax.delimiters().iter().zip(&mut *unmatched) {
            let mark = if text.starts_with(&delimiter.open) {
                *unmatched += 1;
                &delimiter.open
            } else if *unmatched > 0 && text.starts_with(&delimiter.close) {
                *unmatched -= 1;
                &delimiter.close
            } else {
                continue;
            };
            out.extend([mark.as_str(); 2]);
            text = &text[mark.len()..];
            continue 'text;
        }
        text = &text[first.len_utf8()..];
        match first {
            '$' if syntax.has_dollar_forms() => {
                out.push_str(if Spec::starts_hole(text) { "$<'$'>" } else { "$$" })
            }
            _ => out.push(first),
        }
        if first == '\n' {
            unmatched.fill(0);
        }
    }
}

/// Puts each character that could start or end a hole in a hole of its own.
fn push_quoted(out: &mut String, text: &str, syntax: &Syntax) {
    for character in text.chars() {
        let starts_opener =
            syntax.delimiters().iter().any(|delimiter| delimiter.open.starts_with(character));
        if starts_opener || syntax.has_dollar_forms() && matches!(character, '$' | '>') {
            let backslash = if matches!(character, '\'' | '\\') { "\\" } else { "" };
            out.push_str(&syntax.spell_name("", &format!("'{backslash}{character}'")));
        } else {
            out.push(character);
        }
    }
}

//! Takes the reason that a hole's code was refused, and gives an error with the likeliest fix.

use s_interp_grammar::lex::{self, Token};
use s_interp_grammar::{Hole, ParseError, Range, Spec};

use super::suggestions::{self, WrittenHole};
use super::{InvalidCode, is_complete, nesting};
use crate::tokens::is_keyword;

pub(super) fn explain(invalid: InvalidCode, template: &str, at: Range, hole: &Hole) -> ParseError {
    let text = &template[at.clone()];
    let as_text = hole.form.as_text();
    let written = WrittenHole::of(template, hole);
    let suggestion = suggestions::recognise(&written)
        .map(|(cause, fix)| ParseError::syntax(at.clone(), cause, fix));
    if let Some(error) = suggestion.filter(|_| at == hole.code).or_else(|| misplaced_spec(&written))
    {
        return error;
    }
    match invalid {
        InvalidCode::TooDeep => ParseError::too_deep(at),
        InvalidCode::TooLong => ParseError::syntax(
            at,
            format!("an expression in this hole chains more than {} tokens", nesting::MAX_CHAIN),
            "compute a part of it first, and give that a name",
        ),
        InvalidCode::Token(token) if text[token.clone()].starts_with('\\') => {
            ParseError::stray_backslash(at.start + token.start)
        }
        InvalidCode::Token(token) => {
            let written = &text[token.clone()];
            let after = &text[token.end..];
            let at = at.start + token.start..at.start + token.end;
            if written == "'" || after.starts_with(['\'', '"']) {
                let quote = if written == "'" { at.start } else { at.end };
                ParseError::syntax(
                    quote..quote + 1,
                    "stray quote in a hole",
                    "remove it; a string goes in double quotes",
                )
            } else {
                ParseError::syntax(
                    at,
                    "this is not a token of Rust",
                    format!("a hole holds Rust: mend it, or {as_text}"),
                )
            }
        }
        InvalidCode::LetWithoutSemicolon => ParseError::syntax(
            at,
            "this `let` has no `;`",
            "end it with `;`, and put the value to show after that, if any",
        ),
        InvalidCode::Syntax(_) if is_keyword(text.trim()) => {
            let word = text.trim();
            ParseError::syntax(
                at,
                format!("`{word}` is a keyword"),
                format!("write `r#{word}` for a variable of that name, or {as_text}"),
            )
        }
        InvalidCode::Syntax(reason) => ParseError::syntax(
            at,
            format!("this hole is not valid Rust: {reason}"),
            format!("mend the expression, or {as_text}"),
        ),
    }
}

/// Recognises a spec in `format!`'s position, as in `$<x:.2>`, and a spec that lacks its space, as
/// in `{{[.2f]x}}`.
fn misplaced_spec(written: &WrittenHole<'_>) -> Option<ParseError> {
    let Range { start, end } = written.hole.code.clone();
    let text = written.code;
    let is_spec = |spec: &str| {
        written.hole.spec.is_none() && !spec.is_empty() && Spec::parse(spec, 0..spec.len()).is_ok()
    };
    let rewritten = |spec: &str, value: &str| format!("write `{}`", written.with_spec(spec, value));
    if let Some((spec, value)) =
        text.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'))
    {
        if is_spec(spec) && is_complete(value) {
            return Some(ParseError::syntax(
                start..end,
                "this spec is out of place",
                rewritten(spec, value),
            ));
        }
    }
    let mut colons = lex::tokens(text).filter(|&(token, at, mark)| {
        token == Token::Punct
            && mark == ":"
            && !text[..at].ends_with(':')
            && !text[at + 1..].starts_with(':')
    });
    let (_, colon, _) = colons.next()?;
    let value = &text[..colon];
    let spec = text[colon + 1..].trim_end();
    // Rust's reading of `x` and `e` differs from printf's.
    let spec_as_meant = if spec.ends_with(['x', 'X', 'o', 'b', 'e', 'E']) {
        text[colon..].trim_end()
    } else {
        spec
    };
    (is_spec(spec) && is_complete(value)).then(|| {
        ParseError::syntax(
            start + colon..end,
            "a spec goes before the value, in square brackets",
            rewritten(spec_as_meant, value),
        )
    })
}

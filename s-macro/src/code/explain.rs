//! Says why a hole is not Rust, and recognises the likely mistakes.

use s_interp_grammar::lex::{self, Token};
use s_interp_grammar::{Fault, Hole, Range, Spec};

use super::habits::{self, Written};
use super::{Refusal, is_complete, is_keyword, nesting};

pub(super) fn explain(refusal: Refusal, template: &str, at: Range, hole: &Hole) -> Fault {
    let text = &template[at.clone()];
    let as_text = hole.form.as_text();
    let written = Written::of(template, hole);
    let habit =
        habits::recognise(&written).map(|(cause, fix)| Fault::syntax(at.clone(), cause, fix));
    if let Some(fault) = habit.filter(|_| at == hole.code).or_else(|| misplaced_spec(&written)) {
        return fault;
    }
    match refusal {
        Refusal::TooDeep => Fault::too_deep(at),
        Refusal::TooLong => Fault::syntax(
            at,
            format!("an expression in this hole chains more than {} tokens", nesting::MAX_CHAIN),
            "compute a part of it first, and give that a name",
        ),
        Refusal::Token(token) if text[token.clone()].starts_with('\\') => {
            Fault::stray_backslash(at.start + token.start)
        }
        Refusal::Token(token) => {
            let (written, after) = (&text[token.clone()], &text[token.end..]);
            let at = at.start + token.start..at.start + token.end;
            if written == "'" || after.starts_with(['\'', '"']) {
                let quote = if written == "'" { at.start } else { at.end };
                Fault::syntax(
                    quote..quote + 1,
                    "stray quote in a hole",
                    "remove it; a string goes in double quotes",
                )
            } else {
                Fault::syntax(
                    at,
                    "this is not a token of Rust",
                    format!("a hole holds Rust: mend it, or {as_text}"),
                )
            }
        }
        Refusal::LetWithoutSemicolon => Fault::syntax(
            at,
            "this `let` has no `;`",
            "end it with `;`, and put the value to show after that, if any",
        ),
        Refusal::Syntax(_) if is_keyword(text.trim()) => {
            let word = text.trim();
            Fault::syntax(
                at,
                format!("`{word}` is a keyword"),
                format!("write `r#{word}` for a variable of that name, or {as_text}"),
            )
        }
        Refusal::Syntax(reason) => Fault::syntax(
            at,
            format!("this hole is not valid Rust: {reason}"),
            format!("mend the expression, or {as_text}"),
        ),
    }
}

/// Recognises `format!`'s habit, `$<x:.2>`, and a spec that lacks its space, `{{[.2f]x}}`.
fn misplaced_spec(written: &Written<'_>) -> Option<Fault> {
    let (Range { start, end }, text) = (written.hole.code.clone(), written.code);
    let is_spec = |spec: &str| {
        written.hole.spec.is_none() && !spec.is_empty() && Spec::parse(spec, 0..spec.len()).is_ok()
    };
    let rewritten = |spec: &str, value: &str| format!("write `{}`", written.with_spec(spec, value));
    if let Some((spec, value)) =
        text.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'))
    {
        if is_spec(spec) && is_complete(value) {
            return Some(Fault::syntax(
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
    let (value, spec) = (&text[..colon], text[colon + 1..].trim_end());
    // Rust's reading of `x` and `e` differs from printf's.
    let spec_as_meant = if spec.ends_with(['x', 'X', 'o', 'b', 'e', 'E']) {
        text[colon..].trim_end()
    } else {
        spec
    };
    (is_spec(spec) && is_complete(value)).then(|| {
        Fault::syntax(
            start + colon..end,
            "a spec goes before the value, in square brackets",
            rewritten(spec_as_meant, value),
        )
    })
}

//! Reads the Rust in a hole.

mod nesting;
mod tokenize;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use s_interp_runtime::grammar::lex::{self, Token};
use s_interp_runtime::grammar::{Fault, Form, Hole, Range, Spec};
use syn::parse::Parser;
use syn::{Block, Expr, Stmt};

#[derive(Default)]
pub struct Code {
    pub statements: Option<TokenStream>,
    /// Absent if the code ends in a statement.
    pub value: Option<TokenStream>,
}

/// Why some text is not a hole's code. Offsets count from the start of that text.
enum Refusal {
    TooDeep,
    TooLong,
    Token(Range),
    Syntax(String),
    LetWithoutSemicolon,
}

pub fn is_complete(text: &str) -> bool {
    is_member_chain(text)
        || matches!(
            try_parse(text, Span::call_site()),
            Ok(_) | Err(Refusal::TooDeep | Refusal::TooLong)
        )
}

/// Parses `template[at]`, which is the code of `hole` or of a count in its spec.
pub fn parse(template: &str, at: Range, hole: &Hole, span: Span) -> Result<Code, Fault> {
    let text = &template[at.clone()];
    if hole.form == Form::Name && is_keyword(text) && text != "self" {
        // As in `format!("{type}")`. Above all, the text `$return` must not return.
        let value = tokenize::tokens(&format!("r#{text}"), span).map_err(|_| {
            Fault::syntax(at, format!("`{text}` cannot name a variable"), hole.form.as_text())
        })?;
        return Ok(Code { statements: None, value: Some(value) });
    }
    try_parse(text, span).map_err(|refusal| explain(refusal, template, at, hole))
}

fn try_parse(text: &str, span: Span) -> Result<Code, Refusal> {
    if is_member_chain(text) {
        return Ok(Code { statements: None, value: Some(tokenize::tokens(text, span)?) });
    }
    nesting::check(text)?;
    let tokens = tokenize::tokens(text, span)?;
    // An expression goes first: as a statement, `if c { 1 } else { 2 } + 3` ends at its brace.
    match syn::parse2::<Expr>(tokens.clone()) {
        Ok(Expr::Let(_)) => return Err(Refusal::LetWithoutSemicolon),
        Ok(_) => return Ok(Code { statements: None, value: Some(tokens) }),
        Err(_) => {}
    }
    let mut statements =
        Block::parse_within.parse2(tokens).map_err(|error| Refusal::Syntax(error.to_string()))?;
    let value = statements.pop_if(|last| match last {
        Stmt::Expr(_, semicolon) => semicolon.is_none(),
        Stmt::Macro(call) => call.semi_token.is_none(),
        _ => false,
    });
    if statements.is_empty() && value.is_none() {
        return Err(Refusal::Syntax("expected an expression".to_owned()));
    }
    Ok(Code {
        statements: Some(statements.iter().map(ToTokens::to_token_stream).collect()),
        value: value.map(ToTokens::into_token_stream),
    })
}

/// Whether the text is like `user.name.len()`. Most holes are, and need no costly parse.
fn is_member_chain(text: &str) -> bool {
    let mut rest = text;
    for link in 0..16 {
        let (name, after) = rest.split_at(lex::word_len(rest));
        if !matches!(name.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', ..])
            || is_keyword(name) && (link, name) != (0, "self")
        {
            return false;
        }
        rest = match after.as_bytes() {
            [] | [b'(', b')'] => return true,
            [b'.', ..] => &after[1..],
            [b'(', b')', b'.', ..] => &after[3..],
            _ => return false,
        };
    }
    false
}

#[rustfmt::skip]
pub fn is_keyword(word: &str) -> bool {
    word.len() > 1 && matches!(
        word,
        "Self" | "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const"
            | "continue" | "crate" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final"
            | "fn" | "for" | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod"
            | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return" | "self" | "static"
            | "struct" | "super" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe"
            | "unsized" | "use" | "virtual" | "where" | "while" | "yield"
    )
}

fn explain(refusal: Refusal, template: &str, at: Range, hole: &Hole) -> Fault {
    let text = &template[at.clone()];
    let as_text = hole.form.as_text();
    if let Some(fault) = misplaced_spec(template, hole) {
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
fn misplaced_spec(template: &str, hole: &Hole) -> Option<Fault> {
    let Range { start, end } = hole.code;
    let text = &template[start..end];
    let (open, close) = (&template[hole.whole.start..start], &template[end..hole.whole.end]);
    let is_spec = |spec: &str| {
        hole.spec.is_none() && !spec.is_empty() && Spec::parse(spec, 0..spec.len()).is_ok()
    };
    let rewritten = |spec: &str, value: &str| match hole.form {
        Form::Delimited(_) => format!("write `{open}[{spec}] {}{close}`", value.trim()),
        _ => format!("write `$[{spec}]{}{}{close}`", &open[1..], value.trim()),
    };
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

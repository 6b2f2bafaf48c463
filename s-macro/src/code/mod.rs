//! Reads the Rust in a hole.

mod explain;
mod nesting;
mod tokenize;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use s_interp_grammar::lex;
use s_interp_grammar::{Fault, Form, Hole, Range};
use syn::parse::Parser;
use syn::{Block, Expr, Stmt};

pub use tokenize::Spans;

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
    let parse = || try_parse(text, Spans { quiet: Span::call_site(), linted: Span::call_site() });
    is_member_chain(text) || matches!(parse(), Ok(_) | Err(Refusal::TooDeep | Refusal::TooLong))
}

/// Parses `template[at]`, which is the code of `hole` or of a count in its spec.
pub fn parse(template: &str, at: Range, hole: &Hole, spans: Spans) -> Result<Code, Fault> {
    let text = &template[at.clone()];
    if hole.form == Form::Name && is_keyword(text) && text != "self" {
        // As in `format!("{type}")`. Above all, the text `$return` must not return.
        let value = tokenize::tokens(&format!("r#{text}"), spans).map_err(|_| {
            Fault::syntax(at, format!("`{text}` cannot name a variable"), hole.form.as_text())
        })?;
        return Ok(Code { statements: None, value: Some(value) });
    }
    try_parse(text, spans).map_err(|refusal| explain::explain(refusal, template, at, hole))
}

fn try_parse(text: &str, spans: Spans) -> Result<Code, Refusal> {
    if is_member_chain(text) {
        return Ok(Code { statements: None, value: Some(tokenize::tokens(text, spans)?) });
    }
    nesting::check(text)?;
    let tokens = tokenize::tokens(text, spans)?;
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

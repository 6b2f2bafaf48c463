//! Turns a hole's text into tokens.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use s_interp_grammar::lex::{self, Token};

use super::Refusal;

#[derive(Clone, Copy)]
pub struct Spans {
    /// Counts as macro output, so lints leave it alone.
    pub quiet: Span,
    /// The template's own. An integer that may not fit its type gets this one, since rustc would
    /// wrap it without a word in macro output.
    pub linted: Span,
}

pub fn tokens(text: &str, Spans { quiet: span, linted }: Spans) -> Result<TokenStream, Refusal> {
    let mut outer = Vec::new();
    let mut current = Vec::<TokenTree>::new();
    let punct = |mark: char, spacing: Spacing| {
        let mut punct = Punct::new(mark, spacing);
        punct.set_span(span);
        TokenTree::from(punct)
    };
    for (token, at, written) in lex::tokens(text) {
        let end = at + written.len();
        let refusal = || Refusal::Token(at..end);
        let mut tree: TokenTree = match token {
            Token::Space | Token::LineComment | Token::BlockComment => continue,
            Token::Invalid | Token::Unterminated => return Err(refusal()),
            Token::Open => {
                outer.push((written, at, std::mem::take(&mut current)));
                continue;
            }
            Token::Close => {
                let (open, _, before) = outer.pop().ok_or_else(refusal)?;
                let delimiter = match (open, written) {
                    ("(", ")") => Delimiter::Parenthesis,
                    ("[", "]") => Delimiter::Bracket,
                    ("{", "}") => Delimiter::Brace,
                    _ => return Err(refusal()),
                };
                Group::new(delimiter, std::mem::replace(&mut current, before).into_iter().collect())
                    .into()
            }
            Token::Word => ident(written, span).ok_or_else(refusal)?,
            Token::Lifetime => {
                current.push(punct('\'', Spacing::Joint));
                ident(&written[1..], span).ok_or_else(refusal)?
            }
            Token::Number | Token::Quoted => {
                written.parse::<Literal>().map_err(|_| refusal())?.into()
            }
            Token::Punct => {
                let is_joint = matches!(lex::first_token(&text[end..]), Some((Token::Punct, _)));
                punct(
                    written.as_bytes()[0].into(),
                    if is_joint { Spacing::Joint } else { Spacing::Alone },
                )
            }
        };
        tree.set_span(if token == Token::Number && may_overflow(written) { linted } else { span });
        current.push(tree);
    }
    match outer.pop() {
        Some((_, at, _)) => Err(Refusal::Token(at..at + 1)),
        None => Ok(current.into_iter().collect()),
    }
}

/// Whether a number is an integer that some type is too small for.
fn may_overflow(number: &str) -> bool {
    number.parse::<i8>().is_err()
        && (number.starts_with("0x")
            || !number.contains(['.', 'f', 'E']) && !number.replace("size", "").contains('e'))
}

/// `Ident`'s constructors panic on what they dislike.
fn ident(word: &str, span: Span) -> Option<TokenTree> {
    match word.strip_prefix("r#") {
        Some("self" | "Self" | "super" | "crate") => None,
        // rustc may know an older Unicode than our lexer does.
        _ if !word.is_ascii() => word.parse::<TokenStream>().ok()?.into_iter().next(),
        Some(name) => Some(Ident::new_raw(name, span).into()),
        None => Some(Ident::new(word, span).into()),
    }
}

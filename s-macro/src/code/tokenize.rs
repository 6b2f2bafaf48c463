//! Turns a hole's text into tokens.

use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};
use s_interp_grammar::lex::{self, Token};

use super::Refusal;
use super::meaning::Reason;
use crate::call::named::Named;
use crate::hygiene::CallerSpan;
use crate::tokens::punct;

/// What the tokens depend on, besides the text.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Counts as macro output, so lints leave it alone.
    pub span: Span,
    pub caller: Option<CallerSpan>,
    pub named: &'a [Named],
    /// rustc reads a source file's CRLF as one line break, in a string too.
    pub is_file: bool,
}

/// `deciding` are the tokens that count as the caller's.
pub fn tokens(
    text: &str,
    deciding: &[(usize, Reason)],
    context: Context<'_>,
) -> Result<TokenStream, Refusal> {
    let span = context.span;
    let span_at = |at: usize| {
        let Some(caller) = context.caller else { return span };
        match deciding.binary_search_by_key(&at, |&(at, _)| at) {
            Ok(index) if caller.is_2024_or_later || deciding[index].1 == Reason::Checked => {
                caller.span.located_at(span)
            }
            _ => span,
        }
    };
    let mut outer = Vec::new();
    let mut current = Vec::<TokenTree>::new();
    for (token, at, written) in lex::tokens(text) {
        let end = at + written.len();
        let (refusal, mut start) = (|| Refusal::Token(at..end), at);
        let mut tree: TokenTree = match token {
            Token::Space | Token::LineComment | Token::BlockComment => continue,
            Token::Invalid | Token::Unterminated => return Err(refusal()),
            Token::Open => {
                outer.push((written, at, std::mem::take(&mut current)));
                continue;
            }
            Token::Close => {
                let (open, before);
                (open, start, before) = outer.pop().ok_or_else(refusal)?;
                let delimiter = match (open, written) {
                    ("(", ")") => Delimiter::Parenthesis,
                    ("[", "]") => Delimiter::Bracket,
                    ("{", "}") => Delimiter::Brace,
                    _ => return Err(refusal()),
                };
                Group::new(delimiter, std::mem::replace(&mut current, before).into_iter().collect())
                    .into()
            }
            Token::Word => {
                let is_path = || text[end..].trim_start().starts_with("::");
                match context.named.iter().find(|named| named.name == written) {
                    Some(named) if named.is_renamed() && written != "_" && !is_path() => {
                        named.ident.clone().into()
                    }
                    _ => ident(written, span).ok_or_else(refusal)?,
                }
            }
            Token::Lifetime => {
                current.push(punct('\'', Spacing::Joint, span));
                ident(&written[1..], span).ok_or_else(refusal)?
            }
            Token::Quoted if context.is_file => {
                written.replace("\r\n", "\n").parse::<Literal>().map_err(|_| refusal())?.into()
            }
            Token::Number | Token::Quoted => {
                written.parse::<Literal>().map_err(|_| refusal())?.into()
            }
            Token::Punct => {
                let is_joint = matches!(lex::first_token(&text[end..]), Some((Token::Punct, _)));
                punct(
                    written.as_bytes()[0].into(),
                    if is_joint { Spacing::Joint } else { Spacing::Alone },
                    span,
                )
            }
        };
        tree.set_span(span_at(start));
        current.push(tree);
    }
    match outer.pop() {
        Some((_, at, _)) => Err(Refusal::Token(at..at + 1)),
        None => Ok(current.into_iter().collect()),
    }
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

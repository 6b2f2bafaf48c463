//! Takes a hole's text, and gives tokens that have the right spans.

use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};
use s_interp_grammar::Range;
use s_interp_grammar::lex::{self, Token};

use super::InvalidCode;
use super::caller_tokens::Reason;
use crate::hygiene::CallerSpan;
use crate::literal;
use crate::parse::named::NamedValue;
use crate::source::Source;
use crate::tokens::punct;

/// What the tokens depend on, besides the hole's text.
#[derive(Clone, Copy)]
pub struct TokenContext<'a> {
    /// The span of most tokens. It counts as macro output, so lints leave it alone.
    pub span: Span,
    /// With this, each token points at its own text where rustc can do that. A fix that rustc
    /// suggests for one token then leaves the rest of the hole alone.
    pub code_start: Option<CodeStart<'a>>,
    /// The span of the template's literal.
    pub literal: Span,
    pub caller: Option<CallerSpan>,
    pub named: &'a [NamedValue],
    /// Whether the text is from a file. rustc reads a source file's CRLF as one line break, also
    /// inside a string, so we do too.
    pub is_file: bool,
}

impl TokenContext<'_> {
    /// For tokens that are only checked, and never become code.
    pub fn for_checking() -> Self {
        let span = Span::call_site();
        Self { span, code_start: None, literal: span, caller: None, named: &[], is_file: true }
    }
}

/// Where a hole's text starts in its template.
#[derive(Clone, Copy)]
pub struct CodeStart<'a> {
    pub source: &'a Source,
    pub start: usize,
}

/// `caller_tokens` lists the tokens that get the caller's span.
pub fn tokens(
    text: &str,
    caller_tokens: &[(usize, Reason)],
    context: TokenContext<'_>,
) -> Result<TokenStream, InvalidCode> {
    let span = context.span;
    let span_of = |at: Range| {
        let subspan = context.code_start.and_then(|CodeStart { source, start }| {
            source.subspan(start + at.start..start + at.end)
        });
        let span = subspan.map_or(span, |subspan| span.located_at(subspan));
        let Some(caller) = context.caller else { return span };
        let Ok(index) = caller_tokens.binary_search_by_key(&at.start, |&(at, _)| at) else {
            return span;
        };
        match caller_tokens[index].1 {
            Reason::Edition | Reason::Template if !caller.is_2024_or_later => span,
            // Where a span points at the number itself, clippy reads its digits and offers to change them.
            Reason::Checked if text[at].starts_with(|c: char| c.is_ascii_digit()) => {
                caller.span.located_at(context.literal)
            }
            Reason::Edition | Reason::Checked => caller.span.located_at(span),
            Reason::Template => context.literal.located_at(span),
        }
    };
    let mut outer = Vec::new();
    let mut current = Vec::<TokenTree>::new();
    for (token, at, written) in lex::tokens(text) {
        let end = at + written.len();
        let invalid = || InvalidCode::Token(at..end);
        let mut start = at;
        let mut tree: TokenTree = match token {
            Token::Space | Token::LineComment | Token::BlockComment => continue,
            Token::Invalid | Token::Unterminated => return Err(invalid()),
            Token::Open => {
                outer.push((written, at, std::mem::take(&mut current)));
                continue;
            }
            Token::Close => {
                let (open, before);
                (open, start, before) = outer.pop().ok_or_else(invalid)?;
                let delimiter = match (open, written) {
                    ("(", ")") => Delimiter::Parenthesis,
                    ("[", "]") => Delimiter::Bracket,
                    ("{", "}") => Delimiter::Brace,
                    _ => return Err(invalid()),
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
                    _ => ident(written, span).ok_or_else(invalid)?,
                }
            }
            Token::Lifetime => {
                current.push(punct('\'', Spacing::Joint, span_of(at..end)));
                ident(&written[1..], span).ok_or_else(invalid)?
            }
            Token::Quoted if context.is_file => {
                quoted(&written.replace("\r\n", "\n")).ok_or_else(invalid)?.into()
            }
            Token::Quoted => quoted(written).ok_or_else(invalid)?.into(),
            Token::Number => written.parse::<Literal>().map_err(|_| invalid())?.into(),
            Token::Punct => {
                let is_joint = matches!(lex::first_token(&text[end..]), Some((Token::Punct, _)));
                punct(
                    written.as_bytes()[0].into(),
                    if is_joint { Spacing::Joint } else { Spacing::Alone },
                    span,
                )
            }
        };
        tree.set_span(span_of(start..end));
        current.push(tree);
    }
    match outer.pop() {
        Some((_, at, _)) => Err(InvalidCode::Token(at..at + 1)),
        None => Ok(current.into_iter().collect()),
    }
}

fn quoted(written: &str) -> Option<Literal> {
    literal::escaped_again(written)?.parse().ok()
}

/// `None` for an invalid name, on which `Ident`'s constructors would panic.
fn ident(word: &str, span: Span) -> Option<TokenTree> {
    // rustc may know an older Unicode than our lexer does.
    if !word.is_ascii() {
        return word.parse::<TokenStream>().ok()?.into_iter().next();
    }
    match word.strip_prefix("r#") {
        Some("self" | "Self" | "super" | "crate") => None,
        Some(name) => Some(Ident::new_raw(name, span).into()),
        None => Some(Ident::new(word, span).into()),
    }
}

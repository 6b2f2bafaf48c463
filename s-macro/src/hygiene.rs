//! Gets spans that resolve names where a literal was written, yet count as macro output.
//!
//! The literal's own span would resolve names too, but lints would take the holes for source text,
//! and `cargo clippy --fix` would paste its fixes over the template. A macro that is called with
//! the literal's span sees the span that we need as its `call_site`.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use crate::call;

/// What `expand` is imported as. It shows in rustc's notes. A `$crate::` path would not do, since
/// every token of the call must have the literal's span.
const ALIAS: &str = "s_interp_template";

pub fn locate(input: TokenStream) -> TokenStream {
    let tokens: Vec<_> = input.into_iter().collect();
    let (krate, alias) = (tokens.first().cloned(), Ident::new(ALIAS, Span::call_site()));
    let span = call::first_literal(&tokens).map_or_else(Span::call_site, |literal| literal.span());
    let call = visit(span, &[], tokens);
    quote!({ use #krate::__private::expand as #alias; #call })
}

/// Calls `expand` from `place`. The spans that were found so far ride along on `@` tokens.
pub fn visit(place: Span, visited: &[Span], tokens: Vec<TokenTree>) -> TokenStream {
    let punct = |mark: char, span: Span| {
        let mut punct = Punct::new(mark, Spacing::Alone);
        punct.set_span(span);
        TokenTree::from(punct)
    };
    let input = visited.iter().map(|&span| punct('@', span)).chain(tokens).collect();
    let mut input = Group::new(Delimiter::Parenthesis, input);
    input.set_span(place);
    TokenStream::from_iter([Ident::new(ALIAS, place).into(), punct('!', place), input.into()])
}

/// Undoes `visit`, and adds the span that this visit found.
pub fn arrive(input: TokenStream) -> (Vec<Span>, Vec<TokenTree>) {
    let mut tokens = input.into_iter().peekable();
    let riders = std::iter::from_fn(|| tokens.next_if(|token| call::is_punct(token, '@')));
    let visited = riders.map(|rider| rider.span()).chain([Span::call_site()]).collect();
    (visited, tokens.collect())
}

/// For each literal the span that resolves its names, or else the next place to visit. Only an
/// array whose literals were written in different macros needs more than one visit.
pub fn scopes(literals: &[Literal], visited: &[Span]) -> Result<Vec<Span>, Span> {
    if let [_] = literals {
        return Ok(visited.to_vec());
    }
    let mut contexts = Vec::new();
    let scope = |literal: &Literal| {
        // Spans cannot be compared, but at one location their `Debug` differs by hygiene alone.
        let context = format!("{:?}", literal.span().located_at(Span::call_site()));
        let index = contexts.iter().position(|known| *known == context).unwrap_or_else(|| {
            contexts.push(context);
            contexts.len() - 1
        });
        visited.get(index).copied().ok_or(literal.span())
    };
    literals.iter().map(scope).collect()
}

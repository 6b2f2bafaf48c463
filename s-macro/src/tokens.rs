//! Small helpers for tokens, which every stage uses.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

pub fn punct(mark: char, spacing: Spacing, span: Span) -> TokenTree {
    let mut punct = Punct::new(mark, spacing);
    punct.set_span(span);
    punct.into()
}

pub fn group(delimiter: Delimiter, inside: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, inside);
    group.set_span(span);
    group.into()
}

/// `&(expression)`. Rust 1.85 gives an expression the span of its parentheses, and the span of an
/// `if` decides its edition. So the parentheses around an `if` take its span.
pub fn borrowed(expression: &TokenStream, span: Span) -> TokenStream {
    let brackets = match expression.clone().into_iter().next() {
        Some(TokenTree::Ident(first)) if first == "if" => first.span(),
        _ => span,
    };
    [punct('&', Spacing::Alone, span), group(Delimiter::Parenthesis, expression.clone(), brackets)]
        .into_iter()
        .collect()
}

/// Calls the macro at `path` so that the whole call has the span `at`.
///
/// A call takes its span from its path, and ours start with `$crate`, which needs its own span to
/// resolve. So the macro is first imported as `alias`.
pub fn call_imported(path: TokenStream, alias: &str, at: Span, input: TokenStream) -> TokenStream {
    let imported = Ident::new(alias, Span::call_site());
    let called = Ident::new(alias, at);
    let bang = punct('!', Spacing::Alone, at);
    let input = group(Delimiter::Parenthesis, input, at);
    quote!({ use #path as #imported; #called #bang #input })
}

/// Drops the expression's temporaries as soon as it is evaluated. A block does so from edition 2024 on,
/// and takes less time to compile than a `match` or a `let`. It gets that edition from `krate`, which
/// must be the `$crate` of one of `s-interp`'s own macros.
pub fn dropping_temporaries(krate: &TokenTree, expression: TokenStream) -> TokenStream {
    group(Delimiter::Brace, expression, krate.span()).into()
}

/// Drops the expression's temporaries as [`dropping_temporaries`] does, and in any edition.
pub fn in_match_arm(expression: TokenStream) -> TokenStream {
    quote!(match () { () => #expression })
}

/// The tokens without the invisible groups that `macro_rules!` puts around what it forwards.
pub fn unwrapped(tokens: impl IntoIterator<Item = TokenTree>) -> Vec<TokenTree> {
    let mut result = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                result.extend(unwrapped(group.stream()))
            }
            other => result.push(other),
        }
    }
    result
}

pub fn literal(token: &TokenTree) -> Option<Literal> {
    match &unwrapped([token.clone()])[..] {
        [TokenTree::Literal(literal)] => Some(literal.clone()),
        _ => None,
    }
}

/// Splits off the attributes at the start.
pub fn split_attributes(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_attribute =
        |pair: &&[TokenTree]| matches!(pair, [hash, TokenTree::Group(_)] if is_punct(hash, '#'));
    tokens.split_at(2 * tokens.chunks(2).take_while(is_attribute).count())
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

//! Takes the text of a marker, and gives its *head* as tokens. A head is Rust's own `if`, `else` or
//! `for`, up to where the body's brace would stand.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use s_interp_grammar::{Hole, MarkerKind, ParseError};
use syn::Expr;

use super::{InvalidCode, TokenContext, caller_tokens, explain, nesting, tokenize};

pub struct Head {
    pub tokens: TokenStream,
    /// Whether some of the tokens need the caller's span.
    pub needs_caller: bool,
}

/// The kind of marker that the text is, if it is a valid one. No such text is also a valid hole.
pub fn marker(text: &str) -> Option<MarkerKind> {
    let kind = MarkerKind::of(text)?;
    let is_valid = match kind {
        MarkerKind::If | MarkerKind::ElseIf | MarkerKind::For => check(text, kind).is_ok(),
        MarkerKind::Else | MarkerKind::EndIf | MarkerKind::EndFor => true,
    };
    is_valid.then_some(kind)
}

/// The head of a valid marker that starts a body.
pub fn head(template: &str, marker: &Hole, context: TokenContext<'_>) -> Result<Head, ParseError> {
    let at = marker.code.clone();
    let text = &template[at.clone()];
    let caller_tokens = caller_tokens::find(text);
    let tokens = tokenize::tokens(text, &caller_tokens, context)
        .map_err(|invalid| explain::explain(invalid, template, at, marker))?;
    Ok(Head { tokens, needs_caller: !caller_tokens.is_empty() })
}

/// Passes a head's condition, or its items, to a function whose error gives the line. That also keeps rustc
/// from suggesting a change to the whole literal. An `else` alone and an `if let` are left as they are.
pub fn with_line(
    head: TokenStream,
    kind: MarkerKind,
    line: u32,
    krate: &TokenTree,
    span: Span,
) -> TokenStream {
    let tokens: Vec<_> = head.clone().into_iter().collect();
    let find = |word: &str| {
        tokens.iter().position(|token| matches!(token, TokenTree::Ident(ident) if ident == word))
    };
    let (keyword, function) = if kind == MarkerKind::For {
        (find("in"), "loop_items")
    } else {
        (find("if").filter(|_| find("let").is_none()), "condition")
    };
    let Some(keyword) = keyword else { return head };
    let (start, expression) = tokens.split_at(keyword + 1);
    let function = Ident::new(function, span);
    quote_spanned!(span=> #(#start)* #krate::__private::on_line::#function::<#line, _>(#(#expression)*))
}

fn check(text: &str, kind: MarkerKind) -> Result<(), InvalidCode> {
    nesting::check(text)?;
    let tokens = tokenize::tokens(text, &[], TokenContext::for_checking())?;
    let without_else = tokens.into_iter().skip(usize::from(kind == MarkerKind::ElseIf));
    match syn::parse2(quote!(#(#without_else)* {})) {
        Ok(Expr::If(choice)) if matches!(*choice.cond, Expr::Assign(_)) => {
            Err(InvalidCode::Syntax("expected a condition".to_owned()))
        }
        Ok(Expr::If(choice)) if choice.else_branch.is_none() => Ok(()),
        Ok(Expr::ForLoop(_)) => Ok(()),
        Ok(_) => Err(InvalidCode::Syntax("unexpected braces".to_owned())),
        Err(error) => Err(InvalidCode::Syntax(error.to_string())),
    }
}

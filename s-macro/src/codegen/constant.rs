//! Takes a parsed call of `s_const!`, and gives constants that join its text while compiling.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{BinOp, Block, Expr, Lit, Stmt};

use super::string::{bind_named_values, local};
use crate::parse::{HoleValue, ParsedCall, Part};
use crate::tokens::borrowed;

pub fn code(krate: &TokenTree, parsed: &ParsedCall, scopes: &[Span]) -> TokenStream {
    let parts = &parsed.templates[0].parts;
    if let [Part::Text(text)] = &parts[..] {
        return quote!(#text);
    }
    let constant = quote!(#krate::__private::constant);
    let primitive = quote!(#krate::__private::core::primitive);
    let pieces = parts.iter().map(|part| match part {
        Part::Text(text) => quote!(#constant::Piece::Text(#text)),
        Part::Value(value) => {
            let reference = reference(value, parsed, &primitive);
            quote_spanned!(value.span=> match #reference { __s_value => __s_converter(__s_value).piece(__s_value) })
        }
        Part::Statements(_) | Part::Block(_) | Part::LineEnd(_) | Part::WordEnd => {
            unreachable!("`s_const!` has only text and values")
        }
    });
    let pieces = bind_named_values(parsed, scopes, quote!([#(#pieces),*]));
    // Called by its path, `converter` would have two spans, and a wrong type would be two errors.
    let converter = local("__s_converter");
    quote!({
        #[allow(unused_imports)]
        use #constant::converter as #converter;
        const __S_PIECES: &[#constant::Piece] = &{ #pieces };
        #[allow(long_running_const_eval)]
        const __S_TEXT: &#primitive::str =
            #constant::as_text(&#constant::concat::<{ #constant::len(__S_PIECES) }>(__S_PIECES));
        __S_TEXT
    })
}

fn reference(value: &HoleValue, parsed: &ParsedCall, primitive: &TokenStream) -> TokenStream {
    let written = value.named.map_or(&value.expression, |index| &parsed.named[index].value);
    // A named value's variable is a reference already.
    let reference = if value.named.is_some() {
        value.expression.clone()
    } else {
        borrowed(written, value.span)
    };
    // The converter is chosen before rustc gives an integer its default type, so that is done here.
    if syn::parse2(written.clone()).is_ok_and(|expression| is_untyped_integer(&expression)) {
        return quote_spanned!(value.span=> { let __s_integer: &#primitive::i32 = #reference; &{ *__s_integer } });
    }
    reference
}

fn is_untyped_integer(expression: &Expr) -> bool {
    match expression {
        Expr::Lit(literal) => {
            matches!(&literal.lit, Lit::Int(integer) if integer.suffix().is_empty())
        }
        Expr::Paren(inner) => is_untyped_integer(&inner.expr),
        Expr::Unary(unary) => is_untyped_integer(&unary.expr),
        Expr::Group(inner) => is_untyped_integer(&inner.expr),
        Expr::Binary(binary) => {
            use BinOp::{Eq, Ge, Gt, Le, Lt, Ne, Shl, Shr};
            match binary.op {
                Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_) => false,
                Shl(_) | Shr(_) => is_untyped_integer(&binary.left),
                _ => all_are_untyped([&*binary.left, &*binary.right]),
            }
        }
        Expr::Block(inner) => value_of(&inner.block).is_some_and(is_untyped_integer),
        Expr::Const(inner) => value_of(&inner.block).is_some_and(is_untyped_integer),
        Expr::If(choice) => {
            let otherwise = choice.else_branch.as_ref().map(|(_, branch)| &**branch);
            all_are_untyped(value_of(&choice.then_branch).into_iter().chain(otherwise))
        }
        Expr::Match(choice) => all_are_untyped(choice.arms.iter().map(|arm| &*arm.body)),
        Expr::Index(index) => {
            matches!(&*index.expr, Expr::Array(array) if all_are_untyped(&array.elems))
        }
        _ => false,
    }
}

/// Takes expressions that share one type. One that panics says nothing about that type.
fn all_are_untyped<'a>(expressions: impl IntoIterator<Item = &'a Expr>) -> bool {
    let mut values = expressions.into_iter().filter(|expression| !panics(expression)).peekable();
    values.peek().is_some() && values.all(is_untyped_integer)
}

fn panics(expression: &Expr) -> bool {
    match expression {
        Expr::Macro(call) => ["panic", "unreachable", "todo", "unimplemented"]
            .iter()
            .any(|name| call.mac.path.is_ident(name)),
        Expr::Block(inner) => value_of(&inner.block).is_none_or(panics),
        _ => false,
    }
}

fn value_of(block: &Block) -> Option<&Expr> {
    match block.stmts.last() {
        Some(Stmt::Expr(value, None)) => Some(value),
        _ => None,
    }
}

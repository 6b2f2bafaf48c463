//! Where the holes' values are, between their evaluation and their printing.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::call::named::Named;
use crate::parts::Value;
use crate::tokens::borrowed;

/// Expressions that a segment evaluates, in order, into one tuple.
#[derive(Default)]
pub struct Evaluated {
    expressions: Vec<TokenStream>,
    /// Whether the named values come first in it. If not, they are variables.
    has_named: bool,
    /// Whether each stands in its one use instead, and there is no tuple.
    is_inline: bool,
}

impl Evaluated {
    pub fn starting_with(named: &[Named]) -> Self {
        let expressions = named.iter().map(|Named { value, .. }| quote!(&(#value))).collect();
        Self { expressions, has_named: true, is_inline: false }
    }

    pub fn inline() -> Self {
        Self { is_inline: true, ..Self::default() }
    }

    /// `body`, where the expressions are at hand.
    pub fn around(self, body: TokenStream) -> TokenStream {
        if self.is_inline {
            return body;
        }
        let (tuple, name) = (self.into_tuple(), Self::name(Span::mixed_site()));
        quote!(match #tuple { #name => #body })
    }

    /// What makes a reference to a place. One into the tuple would keep all that in memory.
    pub fn borrow_marks(&self) -> &'static [char] {
        if self.is_inline { &['&'] } else { &['&', '&', '*'] }
    }

    /// The variable that holds the tuple.
    pub fn name(span: Span) -> Ident {
        Ident::new("__s_values", span)
    }

    pub fn into_tuple(self) -> TokenStream {
        let expressions = self.expressions;
        quote!((#(#expressions,)*))
    }

    fn place(index: usize, span: Span) -> TokenStream {
        let (tuple, mut index) = (Self::name(span), Literal::usize_unsuffixed(index));
        index.set_span(span);
        quote_spanned!(span=> #tuple.#index)
    }

    /// Adds an expression, and returns the place that will hold its result.
    pub fn add(&mut self, expression: TokenStream, span: Span) -> TokenStream {
        if self.is_inline {
            return expression;
        }
        self.expressions.push(expression);
        Self::place(self.expressions.len() - 1, span)
    }

    /// Returns the place that will hold a reference to the value.
    pub fn add_value(&mut self, Value { expression, named, span, .. }: &Value) -> TokenStream {
        match *named {
            Some(index) if self.has_named => Self::place(index, *span),
            // Its variable is a reference already, and `p` must not see a second one.
            Some(_) => self.add(expression.clone(), *span),
            None => self.add(borrowed(expression, *span), *span),
        }
    }
}

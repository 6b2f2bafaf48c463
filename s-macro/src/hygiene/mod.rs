//! Gets spans that resolve names where a literal was written, yet count as macro output.
//!
//! The literal's own span would resolve names too, but lints would take the holes for source text,
//! and `cargo clippy --fix` would paste its fixes over the template. A macro that is called with
//! the literal's span sees the span that we need as its `call_site`. So a call is expanded in
//! steps, and the spans that they find ride along on marks in front of it.

mod caller;

use proc_macro2::{Delimiter, Ident, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::route::Route;
use crate::tokens::{group, punct};
pub use caller::CallerSpan;

/// Carries a span that an earlier step found.
const VISITED: char = '@';
/// Asks this step for its own.
const VISITING: char = '?';
/// Stands for `Route::Simple`.
const SIMPLE: char = '%';

/// The spans that a hole's tokens get.
#[derive(Clone, Copy)]
pub struct Scope {
    /// Resolves names where the literal was written. Lints leave it alone.
    pub quiet: Span,
    pub caller: Option<CallerSpan>,
    /// Whether tokens stay at `quiet`'s place, and do not point at their hole.
    pub is_pinned: bool,
}

/// A call on its way through the steps.
pub struct Journey {
    pub visited: Vec<Span>,
    pub caller: Option<CallerSpan>,
    pub route: Route,
    pub tokens: Vec<TokenTree>,
}

impl Journey {
    /// Reads the marks, and adds the span that this step found.
    pub fn arrive(input: TokenStream) -> Self {
        let (mut visited, mut caller, mut tokens) =
            (Vec::new(), None, input.into_iter().peekable());
        let mut route = Route::Fast;
        while let Some(TokenTree::Punct(mark)) = tokens.peek() {
            match mark.as_char() {
                VISITED => visited.push(mark.span()),
                VISITING => visited.push(Span::call_site()),
                SIMPLE => route = Route::Simple,
                _ => caller = Some(CallerSpan::from_mark(mark)),
            }
            tokens.next();
        }
        Self { visited, caller, route, tokens: tokens.collect() }
    }

    fn marked(&self, more: Option<char>) -> TokenStream {
        let visited = self.visited.iter().map(|&span| punct(VISITED, Spacing::Alone, span));
        let more = more.into_iter().chain((self.route == Route::Simple).then_some(SIMPLE));
        let more = more.map(|mark| punct(mark, Spacing::Alone, Span::call_site()));
        visited.chain(more).chain(self.tokens.iter().cloned()).collect()
    }

    /// Takes the first step, to the place of the first literal.
    ///
    /// A macro call has the span of its path, and ours starts with `$crate`. An attribute has the
    /// span of its `#[…]`. Unlike an imported name, its path also resolves where rustc expands a
    /// macro early, as in `assert!(ok, s!("…"))`, so that mistake gets one error. But only rustc is
    /// known to let an attribute on an item give an expression.
    pub fn start(&self, krate: &TokenTree, first: Option<Literal>) -> TokenStream {
        let place = first.as_ref().map_or_else(Span::call_site, Literal::span);
        if !shows_hygiene(place) {
            return self.visit(krate, place);
        }
        // rustc names the macro in a note, which is the one way to add to "cannot find value".
        let name = match first {
            Some(first) if has_shell_path(&first.to_string()) => {
                quote!(write_two_dollars_for_a_dollar_sign)
            }
            _ => quote!(template),
        };
        let input = self.marked(Some(VISITING));
        let attribute = quote!(#krate::__private::#name(#input));
        let attribute = quote_spanned!(place=> #[#attribute]);
        quote!({ #attribute const _: () = (); })
    }

    /// Takes a step to `place`, through an imported name.
    pub fn visit(&self, krate: &TokenTree, place: Span) -> TokenStream {
        let (name, input) = ("s_interp_template", self.marked(Some(VISITING)));
        let (alias, called) = (Ident::new(name, Span::call_site()), Ident::new(name, place));
        let (bang, input) =
            (punct('!', Spacing::Alone, place), group(Delimiter::Parenthesis, input, place));
        quote!({ use #krate::__private::expand as #alias; #called #bang #input })
    }

    /// Takes the step that finds a [`CallerSpan`].
    pub fn ask_caller(&self, krate: &TokenTree, literal: &Literal) -> TokenStream {
        caller::ask(krate, literal, self.marked(None))
    }

    /// For each literal its scope, or else the next place to visit. Only an array whose literals
    /// were written in different macros needs more than one visit.
    pub fn scopes(&self, literals: &[Literal]) -> Result<Vec<Scope>, Span> {
        let mut contexts = Vec::new();
        let scope = |(position, literal): (usize, &Literal)| {
            // A visit for each literal needs no `Debug`, but a long array would then pass rustc's
            // recursion limit. At one location, spans differ in their `Debug` by hygiene alone.
            let index = if literals.len() > 1 && shows_hygiene(literal.span()) {
                let context = format!("{:?}", literal.span().located_at(Span::call_site()));
                contexts.iter().position(|known| *known == context).unwrap_or_else(|| {
                    contexts.push(context);
                    contexts.len() - 1
                })
            } else {
                position
            };
            let quiet = self.visited.get(index).copied().ok_or(literal.span())?;
            Ok(Scope { quiet, caller: self.caller, is_pinned: false })
        };
        literals.iter().enumerate().map(scope).collect()
    }
}

/// Whether a span's `Debug` is rustc's, such as `#4 bytes(10..20)`, where the number stands for its
/// hygiene. Nothing promises that form, so each use has a slower or plainer way without it.
fn shows_hygiene(span: Span) -> bool {
    let text = format!("{span:?}");
    text.starts_with('#') && text.contains(" bytes(")
}

/// Whether the span is known to be of plain source, and not of a macro's output.
#[cfg(feature = "lint-holes")]
pub fn is_outside_macros(span: Span) -> bool {
    format!("{span:?}").starts_with("#0 ")
}

/// Whether the text has something like `$HOME/`.
fn has_shell_path(text: &str) -> bool {
    text.split('$').skip(1).any(|after| {
        let rest = after.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '_');
        rest.len() < after.len() && rest.starts_with(['/', ':'])
    })
}

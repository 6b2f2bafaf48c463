//! Takes a call's literals, and finds for each the span that the tokens of its holes will get.
//!
//! That span must resolve names where the literal was written. The literal's own span does so, but
//! lints would take the holes for source code, and `cargo clippy --fix` would paste its fixes over
//! the template. A macro's call site counts as macro output, which lints leave alone. So the macro
//! calls itself again with the literal's span on that call, and then uses `Span::call_site()`.

mod state;

use proc_macro2::{Literal, Span};

use crate::host;
pub use state::{CallerSpan, ExpansionState};

/// Each call site costs a nested expansion, and rustc allows 128 of those by default.
const MAX_CALL_SITES: usize = 64;

/// The spans that the tokens of one template's holes get.
#[derive(Clone, Copy)]
pub struct Scope {
    /// Resolves names where the literal was written.
    pub span: Span,
    /// The literal's own span.
    pub literal: Span,
    pub caller: Option<CallerSpan>,
    /// Whether each token is located at its hole, rather than where `span` is.
    pub points_at_holes: bool,
    /// Whether no earlier template of the call has the same `span`.
    pub is_first: bool,
}

/// How far the search for a call's scopes has come.
pub enum Scopes<'a> {
    /// One for each literal.
    Found(Vec<Scope>),
    /// The macro must be expanded again, to learn the call site of this literal.
    NeedCallSiteOf(&'a Literal),
}

pub fn scopes<'a>(
    state: &ExpansionState,
    literals: &'a [Literal],
    may_have_holes: bool,
) -> Scopes<'a> {
    let mut scopes = Vec::new();
    let mut sites_used = 0;
    for (literal, site) in literals.iter().zip(host::group_by_hygiene(literals)) {
        let is_first = site == sites_used;
        sites_used += usize::from(is_first);
        let span = if !may_have_holes {
            // Plain text has no names to resolve, so it needs no further expansion.
            Span::call_site()
        } else if site >= MAX_CALL_SITES {
            // Names still resolve, though lints may now see the holes.
            literal.span()
        } else if let Some(&call_site) = state.call_sites.get(site) {
            call_site
        } else {
            return Scopes::NeedCallSiteOf(literal);
        };
        scopes.push(Scope {
            span,
            literal: literal.span(),
            caller: state.caller,
            points_at_holes: true,
            is_first,
        });
    }
    Scopes::Found(scopes)
}

pub fn distinct_spans(scopes: &[Scope]) -> Vec<Span> {
    scopes.iter().filter(|scope| scope.is_first).map(|scope| scope.span).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Outside a compiler, a span's `Debug` tells nothing, so no two literals share a call site.
    #[test]
    fn a_long_array_needs_no_help_from_the_host() {
        let literals = vec![Literal::string("$x"); 1000];
        let mut state =
            ExpansionState { call_sites: Vec::new(), caller: None, arguments: Vec::new() };
        while let Scopes::NeedCallSiteOf(_) = scopes(&state, &literals, true) {
            state.call_sites.push(Span::call_site());
        }
        assert_eq!(state.call_sites.len(), MAX_CALL_SITES);
    }
}

//! Lets rust-analyzer complete variables and constants after `${`, as it does after a `{` in
//! `format!`.
//!
//! To complete, the editor expands the call a second time, with a marker at the cursor. It looks
//! for the marker in a literal of `format_args!`, and for that same literal at the same place in the
//! first expansion. So both expansions start with a blank literal for each template.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::args::Call;

const MARKER: &str = "raCompletionMarker";

/// Whether the editor is asking for completions inside this literal.
pub fn is_marked(literal: &Literal) -> bool {
    literal.to_string().contains(MARKER)
}

pub fn anchors(call: &Call) -> TokenStream {
    let krate = &call.krate;
    let literals = call.literals.iter().filter(|literal| !super::is_inside_a_hole(literal));
    let anchors = literals.map(blanked);
    quote!(#(#krate::__private::core::format_args!(#anchors);)*)
}

/// A literal of the same length and span that holds only spaces, and the marker if there is one.
fn blanked(literal: &Literal) -> Literal {
    let written = literal.to_string();
    let blanks = |len: usize| " ".repeat(len.saturating_sub(1));
    let text = match written.split_once(MARKER) {
        Some((before, after)) => blanks(before.len()) + MARKER + &blanks(after.len()),
        None => blanks(written.len().saturating_sub(1)),
    };
    let mut blanked = Literal::string(&text);
    blanked.set_span(literal.span());
    blanked
}

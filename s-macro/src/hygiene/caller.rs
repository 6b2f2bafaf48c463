//! Gets a span that has the caller's edition, and that rustc's own checks look at.
//!
//! It is that of the output of a `macro_rules!` which we define at the call. A few lints would
//! offer fixes for such tokens, so only those that decide a hole's meaning get it.

use proc_macro2::{Literal, Punct, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

#[derive(Clone, Copy)]
pub struct CallerSpan {
    pub span: Span,
    pub is_2024_or_later: bool,
}

impl CallerSpan {
    pub(super) fn from_mark(mark: &Punct) -> Self {
        Self { span: mark.span(), is_2024_or_later: mark.as_char() == '^' }
    }
}

/// Calls `expand` on `input` again, behind the mark `^` from edition 2024 on and `~` before it.
///
/// The edition that counts is the literal's, which may be from another crate's macro. `__s_edition`
/// tells it by whether `gen` is a keyword there.
pub(super) fn ask(krate: &TokenTree, literal: &Literal, input: TokenStream) -> TokenStream {
    let choose = quote!(#krate::__s_edition!);
    let definition = quote_spanned! {literal.span()=>
        macro_rules! s_interp_caller {
            ($($input:tt)*) => { #choose { gen, ~ ^ $($input)* } };
        }
    };
    // The one block is ours. One of edition 2024 would drop the temporaries that `s_args!` borrows.
    quote!({ #definition s_interp_caller! { #input } })
}

//! Gets a span that has the caller's edition, and that rustc's own checks look at.
//!
//! It is that of the output of a `macro_rules!` which we define at the call. A few lints would
//! offer fixes for such tokens, so only those that decide a hole's meaning get it.

use proc_macro2::{Ident, Literal, Punct, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use crate::literal;

#[derive(Clone, Copy)]
pub struct CallerSpan {
    pub span: Span,
    pub is_2024_or_later: bool,
}

impl CallerSpan {
    pub(super) fn from_mark(mark: &Punct) -> Option<Self> {
        Some(Self { span: mark.span(), is_2024_or_later: mark.as_char() == '^' })
    }
}

/// Calls `expand` on `input` again, behind the mark `^` from edition 2024 on and `~` before it.
///
/// The inner macro tells the two apart: from 2024 on, `expr` matches `_`. The edition that counts
/// is that of the word `expr`. It is the literal's, which may be from another crate's macro. A
/// literal in a hole has our edition, so there the word comes from the outer macro's own body, and
/// has the edition of the crate that is being compiled.
pub(super) fn ask(krate: &TokenTree, literal: &Literal, input: TokenStream) -> TokenStream {
    let place = literal.span();
    let word = Ident::new("expr", place);
    let expr = if literal::is_in_source(literal) {
        quote_spanned!(place=> $word)
    } else {
        word.to_token_stream()
    };
    let expand = quote!(#krate::__private::expand);
    let definition = quote_spanned! {place=>
        macro_rules! s_interp_caller {
            ($d:tt $word:tt $($input:tt)*) => {{
                macro_rules! s_interp_edition {
                    ($d underscore:#expr, $d($d rest:tt)*) => { #expand!(^ $d($d rest)*) };
                    ($d underscore:tt, $d($d rest:tt)*) => { #expand!(~ $d($d rest)*) };
                }
                s_interp_edition!(_, $($input)*)
            }};
        }
    };
    quote!({ #definition s_interp_caller!($ #word #input) })
}

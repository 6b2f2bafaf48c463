//! The one place where a mistake turns into tokens.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::tokens::call_imported;

pub type Result<T> = std::result::Result<T, Error>;

pub struct Error {
    span: Span,
    message: String,
}

impl Error {
    pub fn new(span: Span, cause: &str, fix: &str) -> Self {
        Self { span, message: format!("{cause}\nhelp: {fix}") }
    }

    /// In an expression's place, rustc gives this a type that fits anywhere, so no error follows.
    pub fn into_tokens(self, krate: Option<&TokenTree>) -> TokenStream {
        let mut message = Literal::string(&self.message);
        message.set_span(self.span);
        // Not `::core`, which is another crate if the user has a dependency of that name.
        let path = quote!(#krate::__private::core::compile_error);
        call_imported(path, "s_interp_error", self.span, quote!(#message))
    }

    /// A statement that makes rustc warn, which on stable only a deprecated item can. The inner
    /// `warn` keeps it a warning where warnings are denied, since such a call must go on compiling.
    pub fn into_warning(self) -> TokenStream {
        let message = Literal::string(&self.message);
        let name = quote_spanned!(Span::mixed_site().located_at(self.span)=> likely_slip);
        quote!({
            #[deprecated(note = #message)]
            const fn #name() {}
            #[warn(warnings, deprecated)]
            let () = #name();
        };)
    }
}

impl From<syn::Error> for Error {
    fn from(error: syn::Error) -> Self {
        Self { span: error.span(), message: error.to_string() }
    }
}

//! Takes the cause of a mistake and its fix, and gives tokens that make rustc report an error or a
//! warning.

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

    /// For a literal that ends at a quote which was meant to be inside it.
    pub fn split_by_quotes(literal: &Literal) -> Self {
        let written = literal.to_string();
        // The literal's end is no guide, since letters right after it become its suffix.
        let hashes = written.split('"').next().unwrap_or_default().trim_start_matches('r');
        if hashes.is_empty() {
            let cause = "a quote ends the template here, and more of it seems to follow";
            let fix = "write the template as a raw string, r#\"…\"#, so that it can hold quotes";
            return Self::new(literal.span(), cause, fix);
        }
        let cause =
            format!("a `\"{hashes}` ends the template here, and more of it seems to follow");
        let fix = format!("give the raw string one more `#` at each end: r#{hashes}\"…\"{hashes}#");
        Self::new(literal.span(), &cause, &fix)
    }

    /// An expression that fails to compile. rustc gives it a type that fits anywhere, so no second
    /// error follows.
    pub fn into_tokens(self, krate: Option<&TokenTree>) -> TokenStream {
        let mut message = Literal::string(&self.message);
        message.set_span(self.span);
        // Not `::core`, which is another crate if the user has a dependency of that name.
        let path = quote!(#krate::__private::core::compile_error);
        call_imported(path, "s_interp_error", self.span, quote!(#message))
    }

    /// A statement that makes rustc warn. On stable Rust, using a deprecated item is the only way
    /// to do that. The `warn` attribute keeps it a warning where warnings are denied.
    pub fn into_warning(self) -> TokenStream {
        let message = Literal::string(&self.message);
        let name = quote_spanned!(Span::mixed_site().located_at(self.span)=> likely_mistake);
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

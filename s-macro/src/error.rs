//! The one place where a mistake turns into tokens.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;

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
    pub fn into_tokens(self) -> TokenStream {
        let message = Literal::string(&self.message);
        quote_spanned!(self.span=> ::core::compile_error!(#message))
    }
}

impl From<syn::Error> for Error {
    fn from(error: syn::Error) -> Self {
        Self { span: error.span(), message: error.to_string() }
    }
}

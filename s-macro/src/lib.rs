//! The proc macro behind `s-interp`. Nothing here is a stable API: depend on `s-interp` instead.
//!
//! A call goes through `call` (its arguments), `source` (a template's text), `parts` (text,
//! statements and values, with `code` reading the Rust) and `generate`.

mod call;
mod code;
mod error;
mod generate;
mod hygiene;
mod named;
mod options;
mod parts;
mod source;

use proc_macro::TokenStream;

/// Calls `expand` as if from where the template was written.
#[doc(hidden)]
#[proc_macro]
pub fn locate(input: TokenStream) -> TokenStream {
    hygiene::locate(input.into()).into()
}

/// Turns a call into code.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    try_expand(input.into()).unwrap_or_else(error::Error::into_tokens).into()
}

fn try_expand(input: proc_macro2::TokenStream) -> error::Result<proc_macro2::TokenStream> {
    let (visited, tokens) = hygiene::arrive(input);
    let call = call::Call::parse(&tokens)?;
    match hygiene::scopes(&call.literals, &visited) {
        Ok(scopes) => Ok(generate::code(&call, parts::read(&call, &scopes)?)),
        Err(unvisited) => Ok(hygiene::visit(unvisited, &visited, tokens)),
    }
}

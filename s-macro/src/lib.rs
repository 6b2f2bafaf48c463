//! The proc macro behind `s-interp`. Nothing here is a stable API: depend on `s-interp` instead.
//!
//! A call goes through `call` (its arguments), `source` (a template's text), `parts` (text,
//! statements and values, with `code` reading the Rust) and `generate`. `hygiene` finds the spans
//! for that. `editor` and `lint_copy` serve rust-analyzer and clippy.

mod call;
mod code;
mod editor;
mod error;
mod generate;
mod hygiene;
#[cfg(feature = "lint-holes")]
mod lint_copy;
mod literal;
mod newer_span;
mod parts;
mod route;
mod source;
mod tokens;

use call::Front;
use error::{Error, Result};
use hygiene::Journey;
use proc_macro2::TokenStream;
use route::Route;

/// Calls `expand` as if from where the template was written.
#[doc(hidden)]
#[proc_macro]
pub fn locate(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    try_locate(&Journey::arrive(input.into())).unwrap_or_else(Error::into_tokens).into()
}

/// `locate`, for a build that is not optimised.
#[doc(hidden)]
#[proc_macro]
pub fn locate_unoptimised(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let journey = Journey { route: Route::unoptimised(), ..Journey::arrive(input.into()) };
    try_locate(&journey).unwrap_or_else(Error::into_tokens).into()
}

/// Turns a call into code.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    try_expand(&Journey::arrive(input.into())).unwrap_or_else(Error::into_tokens).into()
}

/// `expand`, as an attribute that replaces its item.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn template(
    input: proc_macro::TokenStream,
    _: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    expand(input)
}

fn try_locate(journey: &Journey) -> Result<TokenStream> {
    let front = Front::parse(&journey.tokens)?;
    match front.without_template() {
        Some(code) => Ok(code),
        None if editor::is_running() => editor::code(&front.into_call()?),
        None => Ok(journey.start(front.krate, front.first_literal())),
    }
}

fn try_expand(journey: &Journey) -> Result<TokenStream> {
    let call = Front::parse(&journey.tokens)?.into_call()?;
    let scopes = match journey.scopes(&call.literals) {
        Ok(scopes) => scopes,
        Err(unvisited) => return Ok(journey.visit(&call.krate, unvisited)),
    };
    let parts = parts::read(&call, &scopes)?;
    if parts.needs_caller && scopes[0].caller.is_none() {
        return Ok(journey.ask_caller(&call.krate, &call.literals[0]));
    }
    #[cfg(feature = "lint-holes")]
    let first = lint_copy::statement(&call, &parts, &journey.visited)?;
    #[cfg(not(feature = "lint-holes"))]
    let first = TokenStream::new();
    Ok(generate::code(&call, parts, journey, first))
}

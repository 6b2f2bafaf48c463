//! The proc macro behind `s-interp`. Nothing here is a stable API: depend on `s-interp` instead.
//!
//! A call goes through `call` (its arguments), `source` (a template's text), `parts` (text,
//! statements and values, with `code` reading the Rust) and `generate`. `hygiene` finds the spans
//! for that, and `host` has all that depends on which program is running the macro.

mod call;
mod code;
mod error;
mod generate;
mod host;
mod hygiene;
mod literal;
mod parts;
mod source;
mod tokens;

use call::Front;
use error::Result;
use hygiene::ExpansionState;
use proc_macro2::TokenStream;

/// Turns a call into code, or into a call of this macro that knows one more span.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let state = ExpansionState::read(input.into());
    try_expand(&state).unwrap_or_else(|error| error.into_tokens(state.arguments.first())).into()
}

fn try_expand(state: &ExpansionState) -> Result<TokenStream> {
    let front = Front::parse(&state.arguments)?;
    if let Some(code) = front.without_template() {
        return Ok(code);
    }
    let call = front.into_call()?;
    if host::editor::is_running() {
        return host::editor::code(&call);
    }
    let scopes = match hygiene::scopes(state, &call.literals, call.may_have_holes()) {
        Ok(scopes) => scopes,
        Err(literal) => return Ok(state.expand_again_at(&call.krate, literal)),
    };
    let parts = parts::read(&call, &scopes)?;
    if parts.needs_caller && state.caller.is_none() {
        return Ok(state.expand_again_as_caller(&call.krate, &call.literals[0]));
    }
    let spans: Vec<_> =
        scopes.iter().filter(|scope| scope.is_first).map(|scope| scope.span).collect();
    #[cfg(feature = "lint-holes")]
    let first = host::clippy::statement(&call, &parts, &spans);
    #[cfg(not(feature = "lint-holes"))]
    let first = TokenStream::new();
    Ok(generate::code(&call, parts, &spans, first))
}

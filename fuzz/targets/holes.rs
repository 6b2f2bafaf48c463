//! The whole macro, from a literal through the scanner and the hole parser to code.
//!
//! A proc-macro crate cannot be linked, so this compiles its modules again.

#![no_main]

#[path = "../../s-macro/src/call.rs"]
mod call;
#[path = "../../s-macro/src/code/mod.rs"]
mod code;
#[path = "../../s-macro/src/error.rs"]
mod error;
#[path = "../../s-macro/src/generate/mod.rs"]
mod generate;
#[path = "../../s-macro/src/named.rs"]
mod named;
#[path = "../../s-macro/src/options.rs"]
mod options;
#[path = "../../s-macro/src/parts/mod.rs"]
mod parts;
#[path = "../../s-macro/src/source/mod.rs"]
mod source;

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, template) = (usize::from(input.0), input.1);
    let output = [quote!(string()), quote!(forward([format_args]))];
    let options = [
        quote!(),
        quote!(#[dedent] #[indent_values]),
        quote!(#[delim("{{", "}}")] #[delim("__", "__")] #[escape(f)]),
        quote!(#[delim("$(", ")")] #[delim("«", "»")] #[delim("[[", "]]")] #[dedent]),
    ];
    let named = [quote!(), quote!(, a = 1)];
    let (output, options, named) =
        (&output[choice & 1], &options[choice >> 1 & 3], &named[choice >> 3 & 1]);
    let raw = format!("r####\"{template}\"####").parse().ok().filter(|_| choice >> 4 & 1 == 1);
    let literal = raw.unwrap_or_else(|| Literal::string(template));

    let tokens: Vec<_> = quote!(krate #output #options #literal #named).into_iter().collect();
    assert!(call::first_literal(&tokens).is_some());
    let code: TokenStream = call::Call::parse(&tokens)
        .and_then(|call| Ok(generate::code(&call, parts::read(&call, &[Span::call_site()])?)))
        .unwrap_or_else(error::Error::into_tokens);
    if let Err(error) = syn::parse2::<syn::Expr>(code.clone()) {
        panic!("{error}: {code}");
    }
});

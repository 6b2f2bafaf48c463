//! The whole macro, from a literal through the scanner and the hole parser to code.
//!
//! A proc-macro crate cannot be linked, so this compiles its modules again.

#![no_main]
#![allow(dead_code, unexpected_cfgs, reason = "some of the macro needs a real compiler")]

#[path = "../../s-macro/src/call/mod.rs"]
mod call;
#[path = "../../s-macro/src/code/mod.rs"]
mod code;
#[path = "../../s-macro/src/error.rs"]
mod error;
#[path = "../../s-macro/src/generate/mod.rs"]
mod generate;
#[path = "../../s-macro/src/hygiene/mod.rs"]
mod hygiene;
#[path = "../../s-macro/src/literal/mod.rs"]
mod literal;
#[path = "../../s-macro/src/editor/names.rs"]
mod names;
#[path = "../../s-macro/src/parts/mod.rs"]
mod parts;
#[path = "../../s-macro/src/route.rs"]
mod route;
#[path = "../../s-macro/src/source/mod.rs"]
mod source;
#[path = "../../s-macro/src/tokens.rs"]
mod tokens;
#[path = "../../s-macro/src/editor/tree.rs"]
mod tree;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, template) = (usize::from(input.0), input.1);
    let output = [quote!(string([])), quote!(twin([format_args]))];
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

    let route = if choice >> 5 & 1 == 1 { quote!(%) } else { quote!() };
    let journey =
        hygiene::Journey::arrive(quote!(? #route ^ krate #output #options #literal #named));
    let call = call::Front::parse(&journey.tokens).and_then(call::Front::into_call).ok().unwrap();
    let code = parts::read(&call, &journey.scopes(&call.literals).unwrap()).map(|parts| {
        let (template, mut names) = (&parts.templates[0], names::Names::default());
        for code in template.code_ranges.iter().map(|code| &template.source.text()[code.at.clone()])
        {
            assert!(names.free_in(code).iter().all(|&(at, name)| code[at..].starts_with(name)));
        }
        generate::code(&call, parts, &journey, TokenStream::new())
    });
    let code = code.unwrap_or_else(error::Error::into_tokens);
    if let Err(error) = syn::parse2::<syn::Expr>(code.clone()) {
        panic!("{error}: {code}");
    }
});

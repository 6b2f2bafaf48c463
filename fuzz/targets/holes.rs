//! The whole macro, from a literal through the scanner and the hole parser to code.

#![no_main]

use proc_macro2::Literal;
use quote::quote;

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let choice = usize::from(input.0);
    let template = input.1;
    let output = [quote!(string([])), quote!(wrapper([format_args]))];
    let options = [
        quote!(),
        quote!(#[lines]),
        quote!(#[delim("{{", "}}")] #[delim("__", "__")] #[escape(f)] #[indent_values]),
        quote!(#[delim("$(", ")")] #[delim("«", "»")] #[delim("[[", "]]")] #[dedent]),
    ];
    let named = [quote!(), quote!(, a = 1)];
    let output = &output[choice & 1];
    let options = &options[choice >> 1 & 3];
    let named = &named[choice >> 3 & 1];
    let raw = format!("r####\"{template}\"####").parse().ok().filter(|_| choice >> 4 & 1 == 1);
    let literal = raw.unwrap_or_else(|| Literal::string(template));

    // The markers stand for the earlier expansions, which only a compiler can run.
    let code = s_interp_expand::expand(
        quote!(caller_from_2024 new_site krate #output #options #literal #named),
    );
    if template.len() < 128 && syn::parse_str::<syn::Expr>(template).is_ok() {
        let names = s_interp_expand::FreeNames::default().free_in(template, None);
        assert!(names.iter().all(|&(at, name)| template[at..].starts_with(name)));
    }
    if let Err(error) = syn::parse2::<syn::Expr>(code.clone()) {
        panic!("{error}: {code}");
    }
});

//! `s_command!`: any text gives an error or code, and text without holes has the words of shell-words.

#![no_main]

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

/// Adds the text of each call of `Tag::text` to the last word, and starts a new one at `end_word`.
fn collect_words(code: TokenStream, words: &mut Vec<String>) {
    for token in code {
        match token {
            TokenTree::Group(group) => collect_words(group.stream(), words),
            TokenTree::Ident(name) if name == "end_word" => words.push(String::new()),
            TokenTree::Literal(text) => {
                *words.last_mut().unwrap() +=
                    &syn::parse2::<syn::LitStr>(quote!(#text)).unwrap().value();
            }
            _ => {}
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let literal = Literal::string(text);
    let code = s_interp_expand::expand(
        quote!(caller_from_2024 new_site krate command([]) #[allow(warnings)] #literal),
    );
    syn::parse2::<syn::Expr>(code.clone()).unwrap();
    if !text.contains(['$', '\\', '#']) && !code.to_string().starts_with("{ use krate") {
        let mut words = vec![String::new()];
        collect_words(code, &mut words);
        assert_eq!(words.pop().unwrap(), "");
        assert_eq!(words, shell_words::split(text).unwrap());
    }
});

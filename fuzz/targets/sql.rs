//! The SQL macros: any template gives an error or code, and a hole is accepted exactly where a
//! second, simpler reader of SQL finds neither quotes nor a comment.

#![no_main]

use proc_macro2::Literal;
use quote::quote;

fn ends_in_code(mut sql: &str) -> bool {
    while let Some(first) = sql.chars().next() {
        let pairs = [("'", "'"), ("\"", "\""), ("--", "\n"), ("/*", "*/")];
        sql = match pairs.iter().find(|(open, _)| sql.starts_with(open)) {
            Some((open, close)) => match sql[open.len()..].split_once(close) {
                Some((_, rest)) => rest,
                None => return false,
            },
            None => &sql[first.len_utf8()..],
        };
    }
    true
}

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, text) = input;
    let kinds = [
        quote!(sql([(numbered) dyn ToSql + Sync])),
        quote!(sql_call([(numbered) query])),
        quote!(tag([] tag,)),
        quote!(constant([])),
    ];
    let expand = |kind, text: &str| {
        let literal = Literal::string(text);
        let code = s_interp_expand::expand(quote!(caller_from_2024 new_site krate #kind #literal));
        syn::parse2::<syn::Expr>(code.clone()).unwrap();
        code.to_string()
    };
    expand(&kinds[usize::from(choice) % kinds.len()], text);
    if !text.contains('$') {
        let code = expand(&kinds[0], &format!("{text}${{x}}"));
        assert_eq!(
            !code.starts_with("{ use krate :: __private :: core :: compile_error"),
            ends_in_code(text)
        );
    }
});

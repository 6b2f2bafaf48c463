//! `Template`: any text either fails cleanly, or fills in stages and prints as itself.

#![no_main]

use s_interp::template::{Missing, Syntax, Template, Values};

const PAIRS: [(&str, &str); 7] =
    [("{{", "}}"), ("$(", ")"), ("-<[", "]>-"), ("${", "}"), ("%", "%"), ("[[", "]]"), ("«", "»")];

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, text) = input;
    let (source, value) = text.split_once('\0').unwrap_or((text, "-3"));
    let mut syntax = Syntax::new();
    if let Some(&(open, close)) = PAIRS.get(usize::from(choice & 7)) {
        syntax = syntax.delim(open, close);
    }
    if choice & 8 != 0 {
        syntax = syntax.code("@{", "}");
    }
    let template = match Template::parse_with(source, &syntax) {
        Ok(template) => template,
        Err(error) => return assert!(error.line() + error.column() <= source.len() + 2),
    };
    let mut first = Values::new().set("a", value);
    if let Ok(inner) = Template::parse(&value.replace('t', "")) {
        first = first.set("t", inner);
    }
    _ = template.render_or(&first, Missing::Keep);
    let Ok(filled) = template.fill(&first) else { return };
    let reparsed = Template::parse_with(&filled.to_string(), &syntax).unwrap();
    assert_eq!(reparsed, filled);

    let with_the_rest = |values: Values| {
        filled.names().into_iter().fold(values, |values, name| values.set(name, 2))
    };
    if !filled.names().contains(&"t") {
        assert_eq!(
            reparsed.render(&with_the_rest(Values::new())).ok(),
            template.render(&with_the_rest(first)).ok()
        );
    }
});

//! `Template`: any text either fails cleanly, or fills in stages and prints as itself.

#![no_main]

use s_interp::template::{Missing, Syntax, Template, Values};

const PAIRS: [(&str, &str); 7] =
    [("{{", "}}"), ("$(", ")"), ("-<[", "]>-"), ("${", "}"), ("%", "%"), ("[[", "]]"), ("«", "»")];

libfuzzer_sys::fuzz_target!(|input: (u16, &str)| {
    let (choice, text) = input;
    let (source, value) = text.split_once('\0').unwrap_or((text, "-3"));
    let mut syntax = if choice & 16 == 0 { Syntax::new() } else { Syntax::shell() };
    if let Some(&(open, close)) = PAIRS.get(usize::from(choice & 7)) {
        syntax = syntax.delim(open, close);
    }
    if choice & 8 != 0 {
        syntax = syntax.code("@{", "}");
    }
    let options: [fn(Syntax) -> Syntax; 7] = [
        Syntax::lenient,
        Syntax::any_name,
        |syntax| syntax.default_after("~"),
        |syntax| syntax.prefix("%%"),
        |syntax| syntax.code("{{", "}}"),
        |syntax| syntax.allow_function("f"),
        Syntax::strict,
    ];
    for (bit, option) in (5..).zip(options) {
        syntax = if choice >> bit & 1 == 1 { option(syntax) } else { syntax };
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
        let values = values.function("f", |arguments| arguments.iter().sum());
        filled.names().into_iter().fold(values, |values, name| values.set(name, 2))
    };
    // A formula takes the constant `pi` in the first stage that does not give one.
    if !filled.names().iter().any(|name| ["t", "pi"].contains(name)) {
        assert_eq!(
            reparsed.render(&with_the_rest(Values::new())).ok(),
            template.render(&with_the_rest(first)).ok()
        );
    }
});

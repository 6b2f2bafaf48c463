//! What only the command uses. Expected values are those of docs/command.md.

use s_interp_template::for_command::{
    FromSource, Source, Value, letterless_holes, render_with_values, reset_strictness, with_only,
};
use s_interp_template::{ErrorKind, Syntax, Template};

use crate::{assert_error, deck, dollars};

/// Values as a table or a file gives them.
struct Row;

impl Source for Row {
    fn get(&self, name: &str) -> Option<Value<'_>> {
        Some(match name {
            "text" => Value::Text("Ada".into()),
            "blank" => Value::BlankCell,
            "null" => Value::FileNull,
            "version" => Value::NumberAsWritten("3.10".into()),
            "count" => Value::NumberAsWritten("7".into()),
            "infinite" => Value::NumberAsWritten("inf".into()),
            "list" => Value::List([Value::NumberAsWritten("1.0".into()), Value::FileNull].into()),
            _ => return None,
        })
    }

    fn known_names(&self) -> Vec<&str> {
        vec!["version"]
    }
}

fn render(template: &Template) -> String {
    template.render(FromSource(&Row)).unwrap()
}

fn shell(text: &str) -> Template {
    Template::parse_with(text, &Syntax::shell()).unwrap()
}

#[test]
fn a_written_number_keeps_its_digits_unless_the_spec_asks_for_others() {
    for (source, expected) in [
        ("$version $[6]<version> $[-6s]<version>|", "3.10   3.10 3.10  |"),
        ("$[.1]<version> $[+]<version> $[05]<version>", "3.1 +3.1 003.1"),
        ("$[.3f]<version> $[03d]<count> $[f]<infinite>", "3.100 007 inf"),
        ("$[=]<version> $[join '/']<list>", "version = 3.10 1.0/"),
    ] {
        assert_eq!(render(&dollars(source)), expected);
    }
    let formulas = deck("@{version} @{[5s] version} @{[.3f] version} @{version * 2}");
    assert_eq!(render(&formulas), "3.10  3.10 3.100 6.2");
}

#[test]
fn a_blank_cell_has_no_value_and_a_null_an_empty_one() {
    assert_eq!(render(&shell("[$blank] ${blank-a} [${null-b}] ${null:-c}")), "[] a [] c");
    assert_eq!(shell("${blank-a}").fill(FromSource(&Row)).unwrap(), shell("a"));
    assert_eq!(render(&dollars("$null").escape(|text| format!("'{text}'"))), "''");
}

#[test]
fn an_error_suggests_one_of_the_sources_names() {
    let result = dollars("$vresion").render(FromSource(&Row));
    assert_error(result, ErrorKind::Missing, (1, 1), "closest known name is `version`");
}

#[test]
fn the_caller_sees_each_value_after_its_spec() {
    let rendered =
        render_with_values(&dollars("$text/$[.1s]<text>$[join '-']<list>"), &Row).unwrap();
    assert_eq!(rendered.text, "Ada/A1.0-");
    assert_eq!(rendered.values, ["Ada", "A", "1.0", ""]);

    let long = render_with_values(&dollars(&"$text".repeat(1000)), &Row).unwrap();
    assert_eq!(long.values, ["Ada"; 1000]);
}

#[test]
fn holes_that_are_not_chosen_stay_as_they_are_written() {
    let is_chosen = |name: &str| ["text", "blank", "count"].contains(&name);
    for (template, expected) in [
        (shell("$text ${version}"), "Ada ${version}"),
        (shell("${blank:-$version $text}"), "$version Ada"),
        (shell("${version:-$text $null} ${null:-$$}"), "${version:-Ada $null} ${null:-$$}"),
        (
            deck("@{count + 0 * pi} @{count * version} @{pi} @{1}"),
            "7 @{count * version} @{pi} @{1}",
        ),
    ] {
        assert_eq!(render(&with_only(&template, &is_chosen)), expected);
    }
}

#[test]
fn a_spec_without_a_letter_is_listed_if_it_means_something_else_for_text() {
    let template = deck("$([.2] a)$([03] b)$([+] c)$([5] d)$([.2s] e)$([+d] f)$(g)@{[.2] h}");
    let holes: Vec<_> =
        letterless_holes(&template).iter().map(|hole| (hole.name, hole.source)).collect();
    assert_eq!(holes, [("a", "$([.2] a)"), ("b", "$([03] b)"), ("c", "$([+] c)")]);
}

#[test]
fn strict_and_lenient_can_be_undone() {
    for syntax in [Syntax::shell(), Syntax::new().any_name(), Syntax::new().default_after("~")] {
        assert_eq!(reset_strictness(syntax.clone().strict()), syntax);
        assert_eq!(reset_strictness(syntax.clone().lenient()), syntax);
    }
}

use std::collections::BTreeMap;

use s_interp::template::ErrorKind::{Limit, Missing, Spec, Syntax, Value};
use s_interp::template::{self, Template, Values};

use crate::{assert_error, dollars};

#[test]
fn bad_holes() {
    let cases = [
        ("a\r\né $<name", Syntax, (2, 3), "never closed"),
        ("a\r$<name", Syntax, (2, 1), "never closed"),
        ("${name", Syntax, (1, 1), "never closed"),
        ("$< >", Syntax, (1, 1), "empty"),
        ("$<a + b>", Syntax, (1, 3), "`a + b` is not a name"),
        ("$<a > b>", Syntax, (1, 3), "`a > b` is not a name"),
        ("${name.len()}", Syntax, (1, 3), "is not a name"),
        ("$<x>0>", Syntax, (1, 1), "ambiguous"),
        ("$$[.2f]<p>", Syntax, (1, 1), "`$<'$'>[.2f]<p>`"),
        ("$[.2f] x", Syntax, (1, 1), "no hole"),
        ("$[.2q]<x>", Spec, (1, 5), "unknown conversion `q`"),
        ("$[?]<x>", Spec, (1, 3), "only in the macros"),
        ("$[{w}d]<x>", Spec, (1, 3), "only in the macros"),
        ("$[1000000000d]<x>", Limit, (1, 3), "at most 65535"),
    ];
    for (source, kind, place, words) in cases {
        assert_error(Template::parse(source), kind, place, words);
    }
}

#[test]
fn a_marker_is_explained() {
    let new = template::Syntax::new;
    let syntaxes =
        [new(), new().delim("${", "}"), new().code("${", "}"), template::Syntax::shell().strict()];
    for syntax in syntaxes {
        for marker in ["if a > b", "if let Some(a) = b", "else if a", "/if", "for a in b", "/for"] {
            let parsed = Template::parse_with(&format!("${{{marker}}}"), &syntax);
            assert_error(parsed, Syntax, (1, 3), "only the macros have blocks");
        }
    }
    assert_eq!(dollars("${else}${end}${if}").names(), ["else", "end", "if"]);
}

#[test]
fn bad_delimiters() {
    let new = template::Syntax::new;
    assert_error(Template::parse_with("", &new().delim("", "}")), Syntax, (1, 1), "empty");
    assert_error(
        Template::parse_with("", &new().code("{", "}").delim("{", ")")),
        Syntax,
        (1, 1),
        "twice",
    );
    assert_error(
        Template::parse_with("a {{ b }", &new().delim("{{", "}}")),
        Syntax,
        (1, 8),
        "never closed",
    );
}

#[test]
fn an_unknown_name_comes_with_the_closest() {
    let values = Values::new().set("name", 1).set("total", 2);
    assert_error(
        dollars("Dear\n  $<nmae>").render(&values),
        Missing,
        (2, 3),
        "`nmae` has no value; the closest known name is `name`",
    );
    let nested = Values::new().set("outer", dollars(" $inner"));
    assert_error(dollars("$outer").render(&nested), Missing, (1, 2), "the template in `outer`");
}

#[test]
fn a_value_that_does_not_suit_its_spec() {
    let render =
        |spec: &str, values: Values| dollars(&format!(" $[{spec}]<total>")).render(&values);
    let text = |text: &str| Values::new().set("total", text);
    assert_error(
        render(".2f", text("1,5")),
        Value,
        (1, 2),
        "`total` must be a number here, but is `1,5`; the decimal mark is a point",
    );
    for not_a_number in ["abc", "", "nan", "inf", "1e999", "1 2", "0x10"] {
        assert_error(render(".2f", text(not_a_number)), Value, (1, 2), "`total` must be a number");
    }
    assert_error(render("d", text("1.5")), Value, (1, 2), "an integer");
    assert_error(render(":x", Values::new().set("total", 1.5)), Value, (1, 2), "an integer");
    assert_error(render("f", Values::new().set("total", true)), Value, (1, 2), "a number");
    assert_error(render("c", text("ab")), Value, (1, 2), "one character");
}

fn message(source: &str, syntax: template::Syntax) -> String {
    Template::parse_with(source, &syntax).unwrap_err().to_string()
}

#[test]
fn the_error_names_the_option_that_the_file_needs() {
    let new = template::Syntax::new;
    let cases = [
        ("{{First name}}", new().delim("{{", "}}"), "`Syntax::any_name`"),
        ("{{size (in}} \"", new().delim("{{", "}}"), "`Syntax::any_name`"),
        ("${PORT:-80}", new(), "`Syntax::shell`"),
        ("$(h~0.7)", new().delim("$(", ")"), "`Syntax::default_after(\"~\")`"),
        ("me@x.org", new().delim("@", "@"), "`Syntax::lenient`"),
        ("%name", new().delim("%", "%"), "`Syntax::prefix`"),
        ("{{f(1)}}", new().code("{{", "}}"), "`Syntax::allow_function`"),
        ("", new().prefix(""), "a prefix is empty"),
        ("", new().default_after(""), "mark is empty"),
        ("$(~1)", new().delim("$(", ")").default_after("~"), "no name"),
    ];
    for (source, syntax, words) in cases {
        let message = message(source, syntax);
        assert!(message.contains(words), "{source}: {message}");
    }
}

#[test]
fn advice_is_what_works_at_run_time() {
    for (source, advised, refused) in [
        ("$<a>b>", "`${a}b>`", "$<a > b>"),
        ("$[.1%]<r>", "`[.1f]`", "100.0"),
        ("$[w]<x>", "use `d`", "{w}"),
    ] {
        let message = message(source, template::Syntax::new());
        assert!(message.contains(advised) && !message.contains(refused), "{message}");
    }
}

#[test]
fn a_far_name_is_not_suggested() {
    let error = dollars("$zzzzzz").render(&Values::new().set("AWS_SECRET", 1)).unwrap_err();
    assert_eq!(error.to_string(), "line 1, column 1: `zzzzzz` has no value; give it one");
}

#[test]
fn a_message_stays_short() {
    let long = "q".repeat(1_000_000);
    for shape in [
        "$[L]<x>",
        "$[5L]<x>",
        "$[:Ld]<x>",
        "$[5!L]<x>",
        "$[L]",
        "$[d]L",
        "$<L+1>",
        "$<L>b>",
        "$[L%]<L>",
    ] {
        let message = message(&shape.replace('L', &long), template::Syntax::new());
        assert!(message.len() < 600, "{shape}: {}", message.len());
    }
}

#[test]
fn a_list_inside_a_list_is_blamed_by_its_own_index() {
    let values = Values::from_serde(&BTreeMap::from([("a", (1, [2]))])).unwrap();
    assert_error(dollars("$[join ',']<a>").render(&values), Value, (1, 1), "`a.1`");
}

#[test]
fn the_message_is_the_error_without_its_place() {
    let error = dollars("one\n $a").render(&Values::new()).unwrap_err();
    assert_eq!(error.message(), "`a` has no value; give it one");
    assert_eq!(error.to_string(), format!("line 2, column 2: {}", error.message()));
}

#[test]
fn each_kind_of_map_suggests_its_names_and_a_closure_none() {
    let template = dollars("$nmae");
    let pairs = [("name", 1)];
    for result in [
        template.render(&std::collections::HashMap::from(pairs)),
        template.render(&std::collections::BTreeMap::from(pairs)),
    ] {
        assert_error(result, Missing, (1, 1), "the closest known name is `name`");
    }
    for name in ["xyzzy", "a"] {
        let result = dollars(&format!("${name}")).render(|_| None::<u8>);
        assert_error(result, Missing, (1, 1), "give it one");
    }
}

#[test]
fn a_default_whose_brace_another_hole_takes_is_never_closed() {
    let result = Template::parse_with("abc ${A:-<b}", &template::Syntax::shell().delim("<", "}"));
    assert_error(result, Syntax, (1, 7), "never closed");
}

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
        ("$[raw]<x>", Spec, (1, 3), "only in the macros"),
        ("$[{w}d]<x>", Spec, (1, 3), "only in the macros"),
        ("$[1000000000d]<x>", Limit, (1, 3), "at most 65535"),
    ];
    for (source, kind, place, words) in cases {
        assert_error(Template::parse(source), kind, place, words);
    }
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
    assert_error(render(":x", Values::new().set("total", 1.0)), Value, (1, 2), "an integer");
    assert_error(render("f", Values::new().set("total", true)), Value, (1, 2), "a number");
    assert_error(render("c", text("ab")), Value, (1, 2), "one character");
}

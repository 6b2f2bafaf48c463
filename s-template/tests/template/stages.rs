use s_interp::template::{ErrorKind, Missing, Syntax, Template, Values};

use crate::{assert_error, braces, deck, dollars};

#[test]
fn a_template_is_spliced_in_with_its_holes_open() {
    let outer = braces("{{ first }} {{ second }}");
    let second = Values::new().set("second", braces("{{ a }} {{ b }}"));
    let filled = outer.fill(&second).unwrap();
    assert_eq!(filled.to_string(), "{{ first }} {{ a }} {{ b }}");
    assert_eq!(
        filled.render(&Values::new().set("a", 1).set("b", 2).set("first", 3)).unwrap(),
        "3 1 2"
    );
    assert_eq!(outer.render(&second.set("a", 1).set("b", 2).set("first", 3)).unwrap(), "3 1 2");
}

#[test]
fn a_closure_can_give_templates() {
    let inner = |name| match name {
        "a" => Some(dollars("($b)")),
        "b" => Some(dollars("text")),
        _ => None,
    };
    assert_eq!(dollars("$a $a $c").render_or(inner, Missing::Keep).unwrap(), "(text) (text) $c");
}

#[test]
fn a_spliced_hole_takes_the_outer_delimiters() {
    let values = Values::new().set("inner", dollars("{{$[.1f]<x>}}"));
    let filled = braces("$x {{inner}}").fill(&values).unwrap();
    assert_eq!(
        braces(&filled.to_string()).render(&Values::new().set("x", 1)).unwrap(),
        "$x {{1.0}}"
    );
    assert_error(
        braces("{{a}}").fill(&Values::new().set("a", deck("@{b}"))),
        ErrorKind::Value,
        (1, 1),
        "`Syntax::code`",
    );
}

#[test]
fn a_string_stays_text() {
    let filled =
        dollars("$a$b $c$d").fill(&Values::new().set("a", "$").set("d", "s $[d]<b>")).unwrap();
    assert_eq!(filled.to_string(), "$$$b $<c>s $<'$'>[d]<b>");
    assert_eq!(
        filled.render(&Values::new().set("b", "$c").set("c", "x")).unwrap(),
        "$$c xs $[d]<b>"
    );
    assert_eq!(
        braces("{{a}}").fill(&Values::new().set("a", "{{ b }}")).unwrap().to_string(),
        "{{{{ b }}}}"
    );
}

#[test]
fn a_raw_underscore_is_no_name() {
    let filled = dollars("$r#_#").fill(&Values::new()).unwrap();
    assert_eq!((filled.names(), &dollars(&filled.to_string())), (vec!["r"], &filled));
}

#[test]
fn a_name_stays_open_inside_its_own_value() {
    let more = Values::new().set("items", dollars("one, $items"));
    assert_eq!(
        dollars("[$items]").fill(&more).unwrap().fill(&more).unwrap(),
        dollars("[one, one, $items]")
    );
    assert_error(
        dollars("$items").render(&more),
        ErrorKind::Missing,
        (1, 6),
        "holds a hole of that name",
    );
}

#[test]
fn a_spec_needs_a_spliced_template_whole() {
    let (outer, inner) = (dollars("$[5s]<inner>"), Values::new().set("inner", dollars("$a!")));
    assert_error(outer.fill(&inner), ErrorKind::Value, (1, 1), "open holes");
    assert_eq!(outer.render(&inner.set("a", 1)).unwrap(), "   1!");
}

#[test]
fn errors_keep_their_first_place() {
    let filled = dollars("$a\n $b").fill(&Values::new().set("a", "many\nmore\nlines")).unwrap();
    assert_error(filled.render(&Values::new()), ErrorKind::Missing, (2, 2), "`b` has no value");
}

#[test]
fn a_name_stays_open_however_its_accent_is_saved() {
    let values = Values::new().set("caf\u{e9}", dollars("one, $cafe\u{301}"));
    assert_eq!(dollars("$caf\u{e9}").fill(&values).unwrap().to_string(), "one, $cafe\u{301}");
}

#[test]
fn a_name_that_the_outer_syntax_cannot_spell_is_an_error() {
    let syntax = Syntax::new().delim("{{", "}}").any_name();
    let inner = Template::parse_with("{{First name}}", &syntax).unwrap();
    assert_error(
        dollars("$a").fill(&Values::new().set("a", inner)),
        ErrorKind::Value,
        (1, 1),
        "cannot be read",
    );
}

#[test]
fn a_name_that_only_one_kind_of_hole_takes_is_printed_as_that_kind() {
    let cases = [
        (Syntax::shell().delim("{{", "}}"), "$_$a", "${_}x"),
        (Syntax::shell().delim("${", "}"), "$_$a", "$_${'x'}"),
        (Syntax::shell().delim("${", "}").default_after("~"), "$_é$a", "$_éx"),
        (Syntax::shell().prefix("%"), "%ï$a", "%ï%'x'"),
    ];
    for (syntax, source, printed) in cases {
        let template = Template::parse_with(source, &syntax).unwrap();
        let filled = template.fill(&Values::new().set("a", "x")).unwrap();
        assert_eq!(filled.to_string(), printed);
        assert_eq!(Template::parse_with(printed, &syntax).unwrap(), filled);
    }
}

#[test]
fn an_unfilled_hole_prints_so_that_it_parses_back() {
    let cases = [
        (Syntax::shell().delim("${", "}").any_name().default_after("~"), "${r~$}"),
        (Syntax::shell().lenient().prefix("%%"), "%%r#é#"),
        (Syntax::shell().lenient().prefix("%%"), "%%r#é$a"),
        (Syntax::shell().delim("${", "}").lenient(), "$_$a"),
    ];
    for (syntax, source) in cases {
        let template = Template::parse_with(source, &syntax).unwrap();
        let filled = template.fill(&Values::new().set("a", "x")).unwrap();
        assert_eq!(Template::parse_with(&filled.to_string(), &syntax).unwrap(), filled, "{source}");
    }
}

/// In each of these, the usual spelling of some text would join its neighbour to form another hole.
#[test]
fn source_text_parses_to_an_equal_template_where_text_and_holes_could_merge() {
    let percent = Syntax::shell().delim("%", "%").lenient().any_name().default_after("~");
    let at = Syntax::new().delim("@", "@").lenient().any_name().prefix("%%");
    let cases = [
        (&percent, "%'%'$%$~%A{%'%'%${A~%%%"),
        (&at, "$ @~@'@'@@A@' @{[d] $A"),
        (&Syntax::shell().strict(), "${b:-$A}"),
    ];
    let texts = ["", "'", "%", "@", "$", "'@", "%'", "}", "a\nb", "\r"];
    for (syntax, source) in cases {
        let template = Template::parse_with(source, syntax).unwrap();
        let values = texts.map(|text| Values::new().set("A", text));
        for values in values.iter().chain([&Values::new()]) {
            let filled = template.fill(values).unwrap();
            let printed = filled.to_string();
            assert_eq!(Template::parse_with(&printed, syntax), Ok(filled), "{source} {values:?}");
        }
    }
}

#[test]
fn a_syntax_without_escapes_prints_a_value_as_it_is() {
    let template = Template::parse_with("$A $B", &Syntax::envsubst()).unwrap();
    let filled = template.fill(&Values::new().set("A", "$B")).unwrap();
    assert_eq!(filled.to_string(), "$B $B");
    assert_eq!(filled.render(&Values::new().set("B", 1)).unwrap(), "$B 1");
}

#[test]
fn a_hole_gets_a_space_only_where_it_would_double_its_opener() {
    let stage = |syntax: Syntax, source| {
        let template = Template::parse_with(source, &syntax).unwrap();
        template.fill(&Values::new().set("a", -3).set("inner", dollars("$_b"))).unwrap().to_string()
    };
    assert_eq!(stage(Syntax::new().code("(", ")"), "(a*b)"), "( (-3)*b)");
    assert_eq!(stage(Syntax::new().code("(", ")").lenient(), "(a*b)"), "( (-3)*b)");
    assert_eq!(stage(Syntax::new().code("{", "}"), "{a*b}"), "{(-3)*b}");
    assert_eq!(stage(Syntax::new().delim("__", "__"), "__inner__"), "__ _b__");
}

#[test]
fn a_prefixed_name_takes_delimiters_before_text_that_would_extend_it() {
    let template = Template::parse_with("%a%b", &Syntax::new().delim("{{", "}}").prefix("%"));
    let stage = template.unwrap().fill(&Values::new().set("b", "x")).unwrap();
    assert_eq!(stage.to_string(), "{{a}}x");
}

//! `Syntax::strict`: what another tool would read as a hole is never passed over in silence.

use s_interp::template::{ErrorKind, Syntax, Template, Values};

use crate::assert_error;

#[test]
fn a_shell_hole_that_is_not_supported() {
    let cases = [
        ("${A:0:2}", "`${A:0:2}` is not a supported hole"),
        ("${PORT:80}", "`${PORT:80}` is not a supported hole"),
        ("${A%.*}", "not a supported hole"),
        ("${#A}", "not a supported hole"),
        ("${1}", "not a supported hole"),
        ("${ A}", "not a supported hole"),
        ("${}", "not a supported hole"),
        ("${'x'}", "not a supported hole"),
        ("${A", "never closed"),
        ("${A\n}", "never closed"),
        ("${TAG:-x", "not closed on its line"),
        ("${TAG:-x\nb: {}", "not closed on its line"),
    ];
    for (hole, words) in cases {
        let source = format!("$$ $1 $(a) ${{B:-$C}}\na: {hole}");
        assert!(Template::parse_with(&source, &Syntax::shell()).is_ok());
        assert_error(
            Template::parse_with(&source, &Syntax::shell().strict()),
            ErrorKind::Syntax,
            (2, 4),
            words,
        );
    }
    let inner = Template::parse_with("${S:-${S%t}}", &Syntax::shell().strict());
    assert_error(inner, ErrorKind::Syntax, (1, 6), "`${S%t}`");
}

#[test]
fn a_sections_tag() {
    let mail = Syntax::new().delim("{{", "}}").any_name();
    for tag in ["#if vip", "/if", "^empty", "! note", "> footer"] {
        let (source, words) = (format!("{{{{{tag}}}}}"), "sections are not supported");
        assert_error(
            Template::parse_with(&source, &mail.clone().strict()),
            ErrorKind::Syntax,
            (1, 3),
            words,
        );
        let template = Template::parse_with(&source, &mail).unwrap();
        assert_error(template.render(&Values::new()), ErrorKind::Missing, (1, 1), words);
        assert_eq!(template.render(&Values::new().set(tag, 1)).unwrap(), "1");
    }
    assert_eq!(Template::parse_with("{{Order #}}", &mail.strict()).unwrap().names(), ["Order #"]);
}

#[test]
fn it_cannot_go_with_lenient() {
    let both = Template::parse_with("", &Syntax::shell().lenient().strict());
    assert_error(both, ErrorKind::Syntax, (1, 1), "cannot go with");
}

#[test]
fn a_quoted_letter_in_a_default_is_not_supported() {
    let result = Template::parse_with("${A:-${'x'}}", &Syntax::shell().strict());
    assert!(result.unwrap_err().message().contains("`${'x'}` is not a supported hole"));
}

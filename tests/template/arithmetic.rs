use std::f64::consts::PI;

use s_interp::template::{ErrorKind, Missing, Syntax, Template, Values, eval};

use crate::{assert_error, deck, deck_syntax};

#[test]
fn an_input_deck() {
    let (source, values) = ("$(a) + $(b) = @{$(a)+$(b)}", Values::new().set("a", 1).set("b", 2));
    assert_eq!(deck(source).render(&values).unwrap(), "1 + 2 = 3");
    let without_code = Template::parse_with(source, &Syntax::new().delim("$(", ")")).unwrap();
    assert_eq!(without_code.render(&values).unwrap(), "1 + 2 = @{1+2}");
}

#[test]
fn a_key_is_a_value() {
    for values in [
        Values::new().set("a", -3),
        Values::new().set("a", " -3 "),
        Values::new().set("a", deck("-@{1+2}")),
    ] {
        assert_eq!(deck("@{$(a)^2} @{a^2}").render(&values).unwrap(), "9 9");
    }
    assert_error(
        deck("@{2*a}").render(&Values::new().set("a", "1+1")),
        ErrorKind::Value,
        (1, 5),
        "`a` must be a number",
    );
    assert_error(
        Template::parse_with("@{1$(a)}", &deck_syntax()),
        ErrorKind::Syntax,
        (1, 4),
        "expected an operator",
    );
    let syntaxes = [
        (Syntax::new(), "@{$a-$<a>*${a}}"),
        (Syntax::new().delim("-<[", "]>-"), "@{-<[a]>---<[a]>-*a}"),
    ];
    for (syntax, source) in syntaxes {
        let template = Template::parse_with(source, &syntax.code("@{", "}")).unwrap();
        assert_eq!(template.render(&Values::new().set("a", 3)).unwrap(), "-6");
    }
}

#[test]
fn results_show_up_to_15_digits() {
    let render = |source| deck(source).render(&Values::new().set("tenth", 0.1_f32)).unwrap();
    assert_eq!(
        render("@{0.1+0.2} @{1/3} @{1e+05} @{1e20} @{-0} @{tenth}"),
        "0.3 0.333333333333333 100000 1e+20 0 0.1"
    );
    assert_eq!(
        render("@{[.5g] pi} @{[03d] 0.1*3*10} @{[>5] 0.1+0.2} @{[=.1f] 1+1} @{[x] 255}"),
        "3.1416 003   0.3 1+1 = 2.0 ff"
    );
    assert_error(deck("@{[d] 1/2}").render(&Values::new()), ErrorKind::Value, (1, 1), "an integer");
}

#[test]
fn arithmetic_in_stages() {
    let template = deck("@{[.1f] $(a)^2 + b} @{a}");
    assert_eq!(template.names(), ["a", "b"]);
    let first = Values::new().set("a", -3);
    assert_eq!(template.render_or(&first, Missing::Keep).unwrap(), "@{[.1f] $(a)^2 + b} -3");
    let filled = template.fill(&first).unwrap();
    assert_eq!(filled.to_string(), "@{[.1f] (-3)^2 + b} -3");
    assert_eq!(filled.render(&Values::new().set("b", 1)).unwrap(), "10.0 -3");
}

#[test]
fn operators() {
    let cases = [
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("1 - 2 - 3", -4.0),
        ("8 / 4 / 2", 1.0),
        ("1 + 2 * 3", 7.0),
        ("(1 + 2) * 3", 9.0),
        ("-7 % 3", -1.0),
        ("--+2", 2.0),
        (".5 + 1. + 1E-1", 1.6),
        ("\n2 * pi ", 2.0 * PI),
    ];
    for (text, expected) in cases {
        assert_eq!(eval(text), Ok(expected), "{text}");
    }
}

#[test]
fn functions() {
    macro_rules! as_in_std {
        ($($function:ident($($argument:literal),+)),+) => {$(
            let text = stringify!($function($($argument),+));
            assert_eq!(eval(text), Ok(f64::$function($(std::hint::black_box($argument)),+)), "{text}");
        )+};
    }
    as_in_std!(
        abs(-0.3),
        acos(0.3),
        asin(0.3),
        atan(0.3),
        atan2(0.3, 2.0),
        cbrt(0.3),
        ceil(0.3),
        cos(0.3),
        cosh(0.3),
        exp(0.3),
        floor(-0.3),
        hypot(0.3, 2.0),
        ln(0.3),
        log10(0.3),
        log2(0.3),
        max(0.3, 2.0),
        min(0.3, 2.0),
        round(2.5),
        sin(0.3),
        sinh(0.3),
        sqrt(0.3),
        tan(0.3),
        tanh(0.3),
        trunc(-1.3)
    );
    let others = [
        ("log(1)", 0.0),
        ("pow(2, 3)", 8.0),
        ("sign(-3) + sign(0)", -1.0),
        ("max(1, 3, 2)", 3.0),
        ("round(1.256, 2)", 1.26),
        ("round(1250, -2)", 1300.0),
        ("round(1.5, 400)", 1.5),
    ];
    for (text, expected) in others {
        assert_eq!(eval(text), Ok(expected), "{text}");
    }
}

#[test]
fn mistakes() {
    use ErrorKind::{Arithmetic, Missing, Syntax};
    let cases = [
        ("1 / (2 - 2)", Arithmetic, 3, "division by zero"),
        ("1 % 0", Arithmetic, 3, "division by zero"),
        ("1 / (1 / 0)", Arithmetic, 8, "division by zero"),
        ("min(1, sqrt(-1))", Arithmetic, 8, "`sqrt(-1.0)` is not a finite"),
        ("10^400", Arithmetic, 3, "not a finite"),
        ("1e999", Arithmetic, 1, "not a finite"),
        ("", Syntax, 1, "found the end"),
        ("1 +", Syntax, 4, "found the end"),
        ("2 x", Syntax, 3, "expected an operator"),
        ("1,5", Syntax, 2, "the decimal mark is a point"),
        ("(1", Syntax, 1, "never closed"),
        ("1)", Syntax, 2, "closes no bracket"),
        ("sqr(4)", Syntax, 1, "`sqrt`"),
        ("sqrt(1, 5)", Syntax, 1, "takes one argument"),
        ("max()", Syntax, 1, "not 0"),
        ("2 * PI", Missing, 5, "`pi`"),
    ];
    for (text, kind, column, words) in cases {
        assert_error(eval(text), kind, (1, column), words);
    }
    let values = Values::new().set("zero", 0).set("huge", f64::INFINITY).set("none", None::<u8>);
    assert_error(
        deck("x\n@{1 +\n 1/zero}").render(&values),
        Arithmetic,
        (3, 3),
        "division by zero",
    );
    assert_error(deck("@{1/huge}").render(&values), Arithmetic, (1, 5), "`huge` is inf");
    assert_error(deck("@{none}").render(&values), ErrorKind::Value, (1, 3), "`None`");
    assert_error(deck("@{1 + zeor}").render(&values), Missing, (1, 7), "`zero`");
}

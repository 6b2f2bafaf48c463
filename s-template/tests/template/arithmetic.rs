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
    assert_eq!(deck("@{none}").render(&values).unwrap(), "");
    assert_error(deck("@{none+1}").render(&values), ErrorKind::Value, (1, 3), "`None`");
    assert_error(deck("@{1 + zeor}").render(&values), Missing, (1, 7), "`zero`");
}

fn braced(source: &str) -> Template {
    Template::parse_with(source, &Syntax::new().code("{{", "}}").allow_function("f")).unwrap()
}

fn squaring() -> Values {
    Values::new().function("f", |args: &[f64]| args[0] * args[0])
}

#[test]
fn a_hole_that_is_one_name_may_show_text() {
    let values = Values::new()
        .set("name", "Ada")
        .set("yes", true)
        .set("dice", "2d6")
        .set("inner", crate::dollars("to $name"));
    assert_eq!(braced("{{1 + 1}} {{name}}").render(&values).unwrap(), "2 Ada");
    assert_eq!(
        braced("{{[>4] name}} {{yes}} {{dice}} {{inner}}").render(&values).unwrap(),
        " Ada true 2d6 to Ada"
    );
    assert_error(braced("{{name + 1}}").render(&values), ErrorKind::Value, (1, 3), "a number");
}

#[test]
fn a_function_may_come_in_any_stage() {
    let stage = braced("{{ a }} {{ f(x) }}").fill(&Values::new().set("a", 1)).unwrap();
    assert_eq!(stage.missing(&Values::new().set("x", 2)), ["f"]);
    assert_error(
        stage.render(&Values::new().set("x", 2)),
        ErrorKind::Missing,
        (1, 12),
        "`Values::function`",
    );
    assert_eq!(stage.render(&squaring().set("x", 2)).unwrap(), "1 4");

    let stage = braced("{{1 + f(2 * f(a)) + f(x)}}").fill(&squaring().set("a", -3)).unwrap();
    assert_eq!((stage.to_string(), stage.names()), ("{{1 + 324 + f(x)}}".to_owned(), vec!["x"]));
    assert_eq!(stage.render(&Values::new().set("x", 2)).unwrap(), "329");

    let failing = Values::new().function("f", |_: &[f64]| f64::NAN);
    assert_error(braced("{{f(1)}}").render(&failing), ErrorKind::Arithmetic, (1, 3), "`f(1.0)`");
}

#[test]
fn other_spellings() {
    assert_eq!(
        [eval("2**3**2"), eval("-2 ** 2"), eval("1.0D+03 + 1d1")],
        [Ok(512.0), Ok(-4.0), Ok(1010.0)]
    );
    assert_eq!(
        deck("@{a * 2} $([.1f] a)").render(&Values::new().set("a", "1.5D+03")).unwrap(),
        "3000 1500.0"
    );
}

#[test]
fn a_given_value_wins_over_pi() {
    let template =
        Template::parse_with("$pi @{pi} @{pi * x}", &Syntax::new().code("@{", "}")).unwrap();
    let stage = template.fill(&Values::new().set("pi", 3)).unwrap();
    assert_eq!(stage.render(&Values::new().set("x", 2)).unwrap(), "3 3 6");
    assert!(deck("@{pi}").names().is_empty());
}

#[test]
fn an_integer_spec_is_exact_or_says_that_it_cannot_be() {
    let x = 9_007_199_254_740_993_i128;
    let values = Values::new().set("x", x);
    let cases = [
        ("x", x),
        ("x+0", x),
        ("-x*3 - 1", -x * 3 - 1),
        ("max(x, 1) % 10", x % 10),
        ("x - 9007199254740992", 1),
        ("3^39", 3_i128.pow(39)),
        ("1e17 * 0.5", 5 * 10_i128.pow(16)),
    ];
    for (code, expected) in cases {
        assert_eq!(
            deck(&format!("@{{[d] {code}}}")).render(&values).unwrap(),
            expected.to_string(),
            "{code}"
        );
    }
    let stage = deck("@{[d] x + y}").fill(&values).unwrap();
    assert_eq!(stage.render(&Values::new().set("y", 2)).unwrap(), (x + 2).to_string());
    for code in ["x / 2 * 2", "sqrt(x * x)", "floor(x / 2)", "9007199254740993.0"] {
        assert_error(
            deck(&format!("@{{[d] {code}}}")).render(&values),
            ErrorKind::Value,
            (1, 1),
            "cannot be an exact integer",
        );
    }
}

#[test]
fn an_argument_of_a_given_function_that_cannot_be_computed_is_an_error() {
    let syntax = Syntax::new().code("{", "}").allow_function("f");
    let values = Values::new().function("f", |args| args[0]);
    let result = Template::parse_with("{f(1/0)}", &syntax).and_then(|sum| sum.render(&values));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Arithmetic);
}

#[test]
fn a_single_name_loses_no_digit_of_an_identifier() {
    let render = |source, text| deck(source).render(&Values::new().set("a", text)).unwrap();
    for text in ["007", "00", "1234567890123456", "12345678901234567890123456789012345678901"] {
        assert_eq!(render("@{a}", text), text);
    }
    for text in ["3.10", "12E3", "+47", "007"] {
        assert_eq!(render("@{[6s] a}", text), format!("{text:>6}"));
    }
    for (text, number) in [("3.10", "3.1"), ("0.50", "0.5"), ("12E3", "12000"), (" 0 ", "0")] {
        assert_eq!(render("@{a}", text), number);
    }
    assert_eq!(render("@{a + 1} @{[d] a} @{[.1] a}", "007"), "8 7 7.0");
}

#[test]
fn a_template_that_gives_a_number_is_that_number() {
    let values = Values::new().set("a", deck("0.$(b)0")).set("b", 5).set("c", deck("$(b) m"));
    assert_eq!(deck("@{a} @{[.2] a} @{c}").render(&values).unwrap(), "0.5 0.50 5 m");
    // One that cannot be a number need not be filled in the same stage.
    assert_eq!(deck("@{c}").fill(&Values::new().set("c", deck("$(b) m"))), Ok(deck("$(b) m")));
}

#[test]
fn a_default_of_minus_zero_is_zero() {
    let template = Template::parse_with("{a=0*-1}", &Syntax::dakota()).unwrap();
    assert_eq!(template.render(&Values::new()).unwrap(), "0");
}

#[test]
fn formulas_are_equal_only_if_each_step_is() {
    let syntax = deck_syntax().default_after("~").allow_function("f").allow_function("g");
    let sources = [
        "a + 1",
        "b + 1",
        "a + 2",
        "a - 1",
        "$(a~1) + 1",
        "$(a~2) + 1",
        "a",
        "f(a)",
        "g(a)",
        "abs(a)",
        "f(a, f(b))",
        "f(f(a, b))",
        "9007199254740992",
        "9007199254740993",
        "0.5",
        "0.25",
    ];
    let parse = |source| Template::parse_with(&format!("@{{{source}}}"), &syntax).unwrap();
    for one in sources {
        for other in sources {
            assert_eq!(parse(one) == parse(other), one == other, "{one} and {other}");
        }
    }
    assert_eq!(parse("a + 1"), parse("($(a)+1.0)"));
}

#[test]
fn two_functions_cannot_share_a_name_in_one_stage() {
    let with = |values: Values| braced("{{f(x)}}").fill(&values).unwrap();
    let [square, same] = [squaring(), Values::new().function("f", |args| args[0])].map(with);
    let both = |b: &Template| braced("$a $b").fill(&Values::new().set("a", &square).set("b", b));
    assert_eq!(both(&square).unwrap().render(&Values::new().set("x", 3)).unwrap(), "9 9");
    assert!(both(&same).unwrap_err().message().contains("two functions are both called `f`"));
}

//! Integers that a float cannot hold, against arithmetic on `i128`.

use s_interp::template::{ErrorKind, Template, Values};

use crate::{assert_error, deck, deck_syntax, dollars};

const EXACT_BELOW: i128 = 1 << f64::MANTISSA_DIGITS;

fn integers() -> impl Iterator<Item = i128> + Clone {
    let magnitudes =
        [0, 1, 3, EXACT_BELOW - 1, EXACT_BELOW, EXACT_BELOW + 1, (1 << 64) + 2, 3_i128.pow(70)];
    magnitudes.into_iter().flat_map(|magnitude| [magnitude, -magnitude])
}

#[test]
fn each_whole_step_is_exact_in_any_stage() {
    type Oracle = fn(i128, i128) -> Option<i128>;
    let power: Oracle = |a, b| a.checked_pow(b.try_into().ok()?);
    let steps: [(&str, Oracle); 14] = [
        ("a + b", i128::checked_add),
        ("a - b", i128::checked_sub),
        ("a * b", i128::checked_mul),
        ("a / b", |a, b| (a.checked_rem(b)? == 0).then(|| a / b)),
        ("a % b", i128::checked_rem),
        ("a ^ b", power),
        ("pow(a, b)", power),
        ("-a + b", |a, b| Some(b - a)),
        ("abs(a) + b", |a, b| Some(a.abs() + b)),
        ("max(a, b)", |a, b| Some(a.max(b))),
        ("min(a, b)", |a, b| Some(a.min(b))),
        ("ceil(a) + floor(b)", i128::checked_add),
        ("round(a) + trunc(b)", i128::checked_add),
        ("round(a, 2) + b + sqrt(4)", |a, b| Some(a + b + 2)),
    ];
    for (formula, oracle) in steps {
        let template = deck(&format!("@{{[d] {formula}}}"));
        for a in integers() {
            let source = template.fill(&Values::new().set("a", a)).unwrap().to_string();
            let stage = Template::parse_with(&source, &deck_syntax()).unwrap();
            for b in integers() {
                let Some(expected) = oracle(a, b) else { continue };
                let values = Values::new().set("a", a).set("b", b);
                let expected = Ok(expected.to_string());
                assert_eq!(template.render(&values), expected, "{formula} of {a} and {b}");
                assert_eq!(stage.render(&values), expected, "{source} of {b}");
            }
        }
    }
}

#[test]
fn a_step_that_loses_digits_is_no_integer() {
    let values = Values::new().set("odd", EXACT_BELOW + 1).set("huge", u128::MAX);
    for formula in [
        "odd / 2",
        "odd * 1.5 - odd",
        "round(odd, -1)",
        "floor(odd / 1024)",
        "floor(floor(odd / 1024) / 1024)",
        "huge % 10",
        "2^53 * 1.5",
        "1e19",
        "9007199254740993.5",
    ] {
        let result = deck(&format!("@{{[d] {formula}}}")).render(&values);
        assert_error(result, ErrorKind::Value, (1, 1), "cannot be an exact integer");
    }
}

#[test]
fn a_round_number_is_an_integer_however_it_was_computed() {
    for (formula, expected) in [
        ("0.5 * 2e16", 10_i64.pow(16)),
        ("1e18", 10_i64.pow(18)),
        ("0.1 * 3 * 10", 3),
        ("2^60 / 2^59 * 1.5", 3),
    ] {
        let printed = deck(&format!("@{{[d] {formula}}}")).render(&Values::new());
        assert_eq!(printed, Ok(expected.to_string()), "{formula}");
    }
    let odd = EXACT_BELOW + 1;
    let printed = deck("@{[.1f] a} @{[.1e] a}").render(&Values::new().set("a", odd));
    assert_eq!(printed, Ok(format!("{odd}.0 9.0e+15")));
}

#[test]
fn a_float_is_an_integer_only_while_each_of_its_digits_is_sure() {
    let render = |values: Values| dollars("$[d]<a>").render(&values);
    let last = EXACT_BELOW - 1;
    assert_eq!(render(Values::new().set("a", last as f64)), Ok(last.to_string()));
    assert_eq!(render(Values::new().set("a", 16_777_215_f32)).unwrap(), "16777215");
    assert_eq!(render(Values::new().set("a", "123456789012345.0")).unwrap(), "123456789012345");
    for values in [
        Values::new().set("a", EXACT_BELOW as f64),
        Values::new().set("a", 16_777_216_f32),
        Values::new().set("a", "1e16"),
        Values::new().set("a", "3.0000000000000000001"),
    ] {
        assert_error(render(values), ErrorKind::Value, (1, 1), "an exact integer");
    }
}

#[test]
fn text_is_read_as_an_integer_where_it_is_one() {
    let render =
        |spec, text| dollars(&format!("$[{spec}]<a>")).render(&Values::new().set("a", text));
    assert_eq!(render("d", "-9007199254740993").unwrap(), "-9007199254740993");
    assert_eq!(render(".1f", "-0"), Ok(format!("{:.1}", -0.0)));
    assert_eq!(render(":e", "0"), Ok(format!("{:e}", 0)));
}

#[test]
fn text_is_an_integer_if_its_digits_say_so() {
    let render = |text: &str| dollars("$[d]<n>").render(&Values::new().set("n", text));
    // Each is `digits` times ten to the power of `scale`, with the point at any place.
    for digits in [0, 7, -1200, 10_i128.pow(20), 10_i128.pow(20) + 1] {
        for (scale, decimals) in (-25..3).flat_map(|scale| (0..22).map(move |count| (scale, count)))
        {
            let padded = format!("{digits:+023}");
            let (whole, fraction) = padded.split_at(padded.len() - decimals);
            let text = format!("{whole}.{fraction}e{:+03}", scale + decimals as i32);
            let power = 10_i128.pow(i32::unsigned_abs(scale));
            let exact = if scale < 0 {
                (digits % power == 0).then(|| digits / power)
            } else {
                Some(digits * power)
            };
            let expected =
                exact.filter(|exact| exact.abs() < EXACT_BELOW).map(|exact| exact.to_string());
            assert_eq!(render(&text).ok(), expected, "{text}");
        }
    }
    assert_eq!(render("1.000000000000000000e+02").unwrap(), "100");
    for tiny in ["1e-400", "1.0D-400", "1e-99999999999999999999"] {
        assert_error(render(tiny), ErrorKind::Value, (1, 1), "an exact integer");
    }
}

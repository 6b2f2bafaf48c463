//! `Values::from_serde`, on each kind of value in serde's data model.

use std::collections::BTreeMap;

use s_interp::template::{Template, Values};
use serde::Serialize;

fn render(text: &str, value: &impl Serialize) -> Result<String, String> {
    let values = Values::from_serde(value).map_err(|error| error.to_string())?;
    Template::parse(text).unwrap().render(&values).map_err(|error| error.to_string())
}

#[derive(Serialize)]
struct Holder<T> {
    v: T,
}

#[track_caller]
fn check(text: &str, v: impl Serialize, expected: &str) {
    assert_eq!(render(text, &Holder { v }).as_deref(), Ok(expected));
}

#[test]
fn a_single_value_prints_as_in_format() {
    macro_rules! same {
        ($($value:expr),+) => { $(check("$v", $value, &format!("{}", $value));)+ };
    }
    same!(i8::MIN, i16::MIN, i32::MIN, i64::MIN, i128::MIN);
    same!(u8::MAX, u16::MAX, u32::MAX, u64::MAX, u128::MAX);
    same!(0.1_f32, 0.1_f64, true, 'é', "text");
    check("$[:x]<v>", -1_i8, &format!("{:x}", -1_i8));
    check("[$v]", None::<u8>, "[]");
    check("[$v]", (), "[]");
    check("$v", Some(7), "7");
}

#[test]
fn a_dot_leads_into_lists_maps_structs_and_enums() {
    #[derive(Serialize)]
    struct Metres(u8);
    #[derive(Serialize)]
    struct Point(u8, u8);
    #[derive(Serialize)]
    enum Shape {
        Empty,
        Circle(u8),
        Line(u8, u8),
        Square { side: u8 },
    }
    check("${v.1} $[join '+']<v>", vec![1, 2], "2 1+2");
    check("${v.1}", (1, "b"), "b");
    check("$v", Metres(3), "3");
    check("${v.0}${v.1}", Point(1, 2), "12");
    check("${v.7.v}", BTreeMap::from([(7, Holder { v: 'x' })]), "x");
    check("$v", Shape::Empty, "Empty");
    check("${v.Circle}", Shape::Circle(4), "4");
    check("${v.Line.1}", Shape::Line(4, 5), "5");
    check("${v.Square.side}", Shape::Square { side: 6 }, "6");
}

#[test]
fn a_map_in_a_hole_is_an_error_that_names_its_keys() {
    let error = render("$v", &Holder { v: BTreeMap::from([("a", 1), ("b", 2)]) }).unwrap_err();
    assert!(error.contains("`a`, `b`"), "{error}");
}

#[test]
fn what_has_no_names_or_one_name_twice_is_an_error() {
    #[derive(Serialize)]
    struct Twice {
        #[serde(rename = "v.0")]
        flat: u8,
        v: [u8; 1],
    }
    assert!(render("", &7).unwrap_err().contains("has no names"));
    assert!(render("", &Twice { flat: 1, v: [2] }).unwrap_err().contains("both named `v.0`"));
    assert!(render("", &BTreeMap::from([([1], 2)])).unwrap_err().contains("cannot be a name"));
    assert_eq!(render("${a}", &BTreeMap::from([("a", 1)])).unwrap(), "1");
}

#[test]
fn a_value_nests_128_deep() {
    #[derive(Serialize)]
    struct Chain {
        next: Option<Box<Chain>>,
    }
    #[derive(Serialize)]
    struct Disguised {
        #[serde(rename = "$__toml_private_datetime")]
        text: Chain,
    }
    let chain =
        |depth| (1..depth).fold(Chain { next: None }, |next, _| Chain { next: Some(next.into()) });
    assert!(render("", &chain(128)).is_ok());
    assert!(render("", &chain(129)).unwrap_err().contains("128 levels"));
    assert!(render("", &Disguised { text: chain(128) }).unwrap_err().contains("128 levels"));
}

#[test]
fn a_date_of_the_toml_crate_is_its_text() {
    check("$v", BTreeMap::from([("$__toml_private_datetime", "2026-01-31")]), "2026-01-31");
}

#[test]
fn a_types_own_error_is_passed_on() {
    let borrowed = std::cell::RefCell::new(1);
    let _guard = borrowed.borrow_mut();
    let error = render("", &Holder { v: &borrowed }).unwrap_err();
    assert!(error.contains("cannot be serialised: already mutably borrowed"), "{error}");
}

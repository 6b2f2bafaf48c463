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

//! Values for a run-time template, from where programs have them.

use s_interp::template::{Template, Values};
use serde_json::json;

fn render(text: &str, values: &Values) -> Result<String, String> {
    Template::parse(text).unwrap().render(values).map_err(|error| error.to_string())
}

#[test]
fn a_struct() {
    #[derive(serde::Serialize)]
    enum State {
        Paid,
    }
    #[derive(serde::Serialize)]
    struct Item {
        price: f32,
    }
    #[derive(serde::Serialize)]
    struct Order {
        id: u64,
        state: State,
        note: Option<String>,
        tags: [&'static str; 2],
        items: Vec<Item>,
    }
    let items = vec![Item { price: 0.1 }];
    let order = Order { id: u64::MAX, state: State::Paid, note: None, tags: ["a", "b"], items };
    let text = "$id $state [$note] $[join '+']<tags> $<tags.1> $<items.0.price>";
    assert_eq!(
        render(text, &Values::from_serde(&order).unwrap()).unwrap(),
        format!("{} Paid [] a+b b 0.1", u64::MAX)
    );
}

#[test]
fn json() {
    let json =
        json!({"user": {"name": "A\"da $x", "age": 36}, "gone": null, "pi": 3.25, "ok": true});
    let values = Values::from_serde(&json).unwrap();
    let text = "$<user.name> $[03d]<user.age> [$gone] $[.1e]<pi> $ok";
    assert_eq!(render(text, &values).unwrap(), "A\"da $x 036 [] 3.2e+00 true");
    let error = render("$user", &values).unwrap_err();
    assert!(error.contains("age") && error.contains("name"), "{error}");
    let error = Values::from_serde(&json!([1])).map(|values| render("$a", &values));
    assert!(!matches!(error, Ok(Ok(_))));
}

#[test]
fn a_csv_row() {
    let mut reader = csv::Reader::from_reader("name,city\n\"Ada, $city\",London\n".as_bytes());
    let header = reader.headers().unwrap().clone();
    let row = reader.records().next().unwrap().unwrap();
    let values: Values = header.iter().zip(&row).collect();
    assert_eq!(render("$name of $city", &values).unwrap(), "Ada, $city of London");
}

#[test]
fn the_environment() {
    let values: Values = std::env::vars().collect();
    assert_eq!(render("$CARGO_PKG_NAME", &values).unwrap(), env!("CARGO_PKG_NAME"));
}

#[test]
fn a_date_from_toml_is_its_text() {
    let source = "day = 2026-01-31\n[run]\nat = [2026-01-31T09:15:02Z, 09:15:02]";
    let template = Template::parse("$day $[join ' ']<run.at>").unwrap();
    let from_toml = Values::from_serde(&toml::from_str::<toml::Table>(source).unwrap());
    let through_json = Values::from_serde(&toml::from_str::<serde_json::Value>(source).unwrap());
    for values in [from_toml, through_json] {
        assert_eq!(
            template.render(&values.unwrap()).unwrap(),
            "2026-01-31 2026-01-31T09:15:02Z 09:15:02"
        );
    }
}

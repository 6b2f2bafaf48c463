//! Every combination of the parts of Rust's specs, against `format!`. A spec must be a literal, so
//! the program that compares them is generated.

use crate::outside::OutsideCrate;

/// Each part of a spec before its type, in order. `w` is a computed width.
const PARTS: [&[&str]; 6] = [
    &["", "<", "é^", "*>"],
    &["", "+", "-"],
    &["", "#"],
    &["", "0"],
    &["", "12", "w$"],
    &["", ".3"],
];

/// Each type of spec, its trait, and the macro of the program that lists the values it takes.
const TYPES: [(&str, &str, &str); 11] = [
    ("", "Display", "all_values"),
    ("?", "Debug", "all_values"),
    ("x?", "Debug", "all_values"),
    ("X?", "Debug", "all_values"),
    ("x", "LowerHex", "integers"),
    ("X", "UpperHex", "integers"),
    ("o", "Octal", "integers"),
    ("b", "Binary", "integers"),
    ("e", "LowerExp", "numbers"),
    ("E", "UpperExp", "numbers"),
    ("p", "Pointer", "pointers"),
];

fn specs_without_type() -> Vec<String> {
    let mut specs = vec![String::new()];
    for choices in PARTS {
        let longer = |spec| choices.iter().map(move |choice| format!("{spec}{choice}"));
        specs = specs.iter().flat_map(longer).collect();
    }
    specs
}

fn comparison(spec: &str) -> String {
    let template = format!("#[allow(warnings)] \"($[:{spec}]<v>)\"");
    format!(
        "case.compare({spec:?}, format!(\"({{v:{spec}}})\"), s!({template}), \
         &|out| s_write!(out, {template}));\n"
    )
}

#[test]
#[ignore = "takes a minute to compile"]
fn every_spec_of_rusts_prints_what_format_prints() {
    let specs = specs_without_type();
    let mut functions = String::new();
    let mut calls = String::new();
    for (index, (letters, bound, values)) in TYPES.into_iter().enumerate() {
        let body: String =
            specs.iter().map(|spec| comparison(&format!("{spec}{letters}"))).collect();
        functions += &format!(
            "fn compare_{index}<T: {bound}>(v: T, w: usize, case: &mut Case) {{\n{body}}}\n"
        );
        calls += &format!("{values}!(compare_{index}, case);\n");
    }
    let dependency = "s-interp = { path = PROJECT, features = ['template'] }";
    let outside = OutsideCrate::new("grid", "2024", dependency);
    outside.write("src/main.rs", include_str!("programs/grid.rs"));
    let source = format!("{functions}fn compare_all(case: &mut Case) {{\n{calls}}}");
    outside.write("src/generated.rs", source);
    let printed = outside.cargo("run").unwrap();
    assert_eq!(printed, format!("{} specs agree\n", specs.len() * TYPES.len()));
}

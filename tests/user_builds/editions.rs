//! A hole has the caller's edition, and meets rustc's own checks.

use crate::outside::OutsideCrate;
use crate::{DEPENDENCY, program};

#[test]
fn a_hole_means_what_the_same_code_means() {
    let library = r#"#[macro_export] macro_rules! item_type { () => {
        s_interp::s!("$<std::any::type_name_of_val(&Box::<[u8]>::from([1]).into_iter().next().unwrap())>")
    } }"#;
    let printed = ["2021", "2024"].map(|edition| {
        let dependencies = format!("{DEPENDENCY}\nlibrary = {{ path = 'library' }}");
        let outside = OutsideCrate::new(&format!("editions_{edition}"), edition, &dependencies);
        outside.write("library/Cargo.toml", "[package]\nname = 'library'\nedition = '2021'");
        outside.write("library/src/lib.rs", library);
        outside.write("src/main.rs", include_str!("programs/editions.rs"));
        outside.cargo("run").unwrap()
    });
    let [old, new] = printed.each_ref().map(|text| text.split_whitespace());
    assert!(old.zip(new).all(|(old, new)| old != new), "each case must show a change: {printed:?}");
}

/// Tests run at the same time, so each has its own `name`.
fn compiles(name: &str, edition: &str, expression: &str) -> bool {
    let outside = OutsideCrate::new(&format!("{name}_{edition}"), edition, DEPENDENCY);
    let body = format!("let o = Some(2); let _ = {expression};");
    outside.write("src/main.rs", format!("#![allow(unused)] fn main() {{ {body} }}"));
    outside.cargo("check").is_ok()
}

fn in_a_hole(code: &str) -> String {
    format!("s_interp::s!(r#\"${{{code}}}\"#)")
}

#[test]
fn the_same_code_compiles() {
    let changed = [
        "if let Some(x) = o && x > 1 { x } else { 0 }",
        "let mut n = 0; while n < 3 && let Some(x) = o { n += x } n",
        "fn show(x: &u8) -> impl std::fmt::Display { x } show(&1)",
        "fn one(_: &u8) -> impl std::fmt::Display { 1 } let shown = { let x = 1; one(&x) }; shown",
        "fn size(_: impl Future) -> u8 { 0 } size(async {})",
        "{ let c = std::cell::RefCell::new(1); c.borrow().to_string() }",
    ];
    for code in changed {
        let plain =
            ["2021", "2024"].map(|edition| compiles("changed", edition, &format!("{{ {code} }}")));
        assert_ne!(plain[0], plain[1], "{code}");
        assert_eq!(
            ["2021", "2024"].map(|edition| compiles("changed", edition, &in_a_hole(code))),
            plain,
            "{code}"
        );
    }
}

#[test]
fn a_head_has_the_callers_edition_and_meets_rustcs_checks() {
    let chain =
        r#"s_interp::s!("${if let Some(x) = o && x > 1}$x${else if true && let None = o}${/if}")"#;
    assert_eq!(["2021", "2024"].map(|edition| compiles("head", edition, chain)), [false, true]);
    for (head, error) in [
        ("if unsafe { *p } > 0}${/if", "`unsafe` block"),
        ("for _ in 0u8..256}${/for", "out of range"),
    ] {
        let body = format!("#![forbid(unsafe_code)] let p = &raw const *&1; {};", in_a_hole(head));
        let errors = program("checked_head", &body).cargo("check").expect_err(head);
        assert!(errors.contains(error), "{head}: {errors}");
    }
}

/// These have one meaning only, and holes have always taken them.
#[test]
fn what_2024_only_refuses_still_compiles() {
    let refused = [
        "let gen = 1; gen",
        "let [ref x] = &[1]; x",
        "std::env::set_var(\"A\", \"b\"); 1",
        "extern \"C\" {} 1",
        "static mut N: u8 = 0; unsafe { N.count_ones() + N.to_string().len() as u32 }",
    ];
    for code in refused {
        assert!(
            !compiles("refused", "2024", &format!("{{ {code} }}"))
                && compiles("refused", "2024", &in_a_hole(code)),
            "{code}"
        );
    }
}

#[test]
fn unsafe_and_literals_are_checked() {
    let cases = [
        ("unsafe { *p }", "`unsafe` block"),
        ("struct S; unsafe impl Send for S {} 1", "`unsafe` trait"),
        ("#[no_mangle] fn f() {} 1", "`no_mangle` function"),
        ("s_interp::s!(\"$<unsafe { *p }>\")", "`unsafe` block"),
        ("1e40f32", "out of range for `f32`"),
        ("1e400", "out of range for `f64`"),
        ("1 + -129i8", "out of range for `i8`"),
        ("-(129i8)", "out of range for `i8`"),
        ("0x1ffu8", "out of range for `u8`"),
        ("(0..256).map(|byte: u8| byte).count()", "out of range for `u8`"),
        ("(..256).contains(&1u8)", "out of range for `u8`"),
    ];
    for (code, error) in cases {
        let body = format!("#![forbid(unsafe_code)] let p = &raw const *&1; {};", in_a_hole(code));
        let errors = program("checked", &body).cargo("check").expect_err(code);
        assert!(errors.contains(error), "{code}: {errors}");
    }
}

#[test]
fn a_template_inside_a_hole_sees_the_holes_variables() {
    let source = r####"
        use s_interp::s;
        macro_rules! in_a_macro { () => { s!(r#"$[join '']<[1].map(|x| s!("$<x>"))>"#) } }
        fn main() {
            let x = 0;
            print!("{x} {}", [
                s!(r#"$[join '']<[1].map(|x| s!("$<x + 0>"))>"#),
                s!(r#"$<let x = 1;>$<s!("${x}")>"#),
                s!(r#"${match 1 { x => s!("$[d]<x>") }}"#),
                s!(r#"$<s!("$<x>")>"#, x = 1),
                s!(r#"$<[1].map(|x| format!("{x}{:.0}", "$<")).concat()>"#),
                s!(r#"$<[1].map(|x| format!("{x}$<")).concat().remove(0)>"#),
                s!(r##"$[join '']<[1].map(|x| s!(r#"$<s!("$<x>")>"#))>"##),
                in_a_macro!(),
            ].concat());
        }"####;
    for edition in ["2021", "2024"] {
        let outside = OutsideCrate::new(&format!("nested_{edition}"), edition, DEPENDENCY);
        outside.write("src/main.rs", source);
        assert_eq!(outside.cargo("run").unwrap(), "0 11111111", "{edition}");
    }
}

/// This package's own tests have edition 2024 and no debug information. Edition 2021 keeps temporaries
/// longer, and debug information takes more stack.
#[test]
fn temporaries_and_the_stack_are_as_in_our_own_tests() {
    let outside = OutsideCrate::new("own_tests_2021", "2021", DEPENDENCY);
    outside.write("src/evaluation.rs", include_str!("../macros/evaluation.rs"));
    outside.write("src/writing.rs", include_str!("../macros/writing.rs"));
    let panics = include_str!("../support/panics.rs");
    outside.write("src/lib.rs", format!("#![cfg(test)] mod evaluation; mod writing;\n{panics}"));
    let output = outside.command("test --lib").output().unwrap();
    let [printed, errors] =
        [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success() && printed.contains("the_stack ... ok"), "{printed}{errors}");
}

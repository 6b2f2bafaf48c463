//! Other compilers, profiles and build systems.

use std::process::Command;

use crate::outside::OutsideCrate;
use crate::{DEPENDENCY, program};

#[test]
fn a_wrong_type_gives_one_error() {
    let cases = [
        "$v",
        "$v.len",
        "$[>5]<v>",
        "$[5s]<v>",
        "$[d]<v>",
        "$[?]<main>",
        "$[join ',']<1>",
        "$[join ',']<[&v]>",
    ];
    let calls: String = cases
        .iter()
        .map(|case| format!("_ = s_interp::s!({case:?}); _ = s_interp::s_args!({case:?});\n"))
        .collect();
    let errors =
        program("wrong_types", &format!("let v = vec![1];\n{calls}")).cargo("check").unwrap_err();
    assert_eq!(errors.matches("error[E0277]").count(), 2 * cases.len(), "{errors}");
    assert_eq!(errors.matches("\nerror[").count(), 2 * cases.len(), "{errors}");
}

#[test]
fn a_dependency_may_be_named_core() {
    let dependencies =
        "s-interp = { path = PROJECT, features = ['log'] }\ncore = { path = 'core' }";
    let outside = OutsideCrate::new("own_core", "2021", dependencies);
    outside.write("core/Cargo.toml", "[package]\nname = 'core'\nedition = '2021'");
    outside.write("core/src/lib.rs", "");
    outside.write("text.txt", "$x");
    let source = r#"use std::fmt::Write;
        fn main() {
            let (x, mut text) = (1, String::new());
            s_interp::s_write!(text, "$x.a $[>2]<x> $[#?]<x> $[join ',' '&']<[x, x]> $n", n = 2).unwrap();
            s_interp::s_assert_eq!(s_interp::s_args!(#[file] "text.txt").to_string(), "1", "$x");
            if x == 0 { s_interp::log_critical!("$x") }
            s_interp::s_print!("$text");
        }"#;
    outside.write("src/main.rs", source);
    assert_eq!(outside.cargo("run").unwrap(), "1.a  1 1 1&1 2");
    outside.write("src/main.rs", r#"fn main() { s_interp::s!("$<"); }"#);
    let errors = outside.cargo("check").unwrap_err();
    assert!(errors.contains("never closed") && errors.contains("1 previous error"), "{errors}");
}

#[test]
fn a_file_is_found_without_an_absolute_manifest_folder() {
    let outside =
        program("other_build_system", r#"let x = 21; s_interp::s_print!(#[file] "text/a.txt");"#);
    outside.write("text/a.txt", "root $x");
    outside.write("below/text/a.txt", "below $x");
    let library = outside.library("build");
    for (folder, expected) in [(None, "root 21"), (Some("below"), "below 21")] {
        let mut rustc = outside.compiler("rustc", &library);
        rustc
            .env_remove("CARGO_MANIFEST_DIR")
            .envs(folder.map(|folder| ("CARGO_MANIFEST_DIR", folder)));
        assert!(rustc.args(["-o", "main"]).status().unwrap().success());
        assert_eq!(
            Command::new(outside.folder.join("main")).output().unwrap().stdout,
            expected.as_bytes()
        );
    }
}

#[test]
fn a_missing_file_is_named_by_its_whole_path() {
    let outside = program("missing_file", r#"s_interp::s_print!(#[file] "a.txt");"#);
    let errors = outside.cargo("check").unwrap_err();
    assert!(errors.contains(&format!("`{}`", outside.folder.join("a.txt").display())), "{errors}");
}

#[test]
fn a_program_with_only_the_macros_compiles_no_optional_dependency() {
    let outside = program("lean", "");
    let tree = outside.cargo("tree --prefix none").unwrap();
    let mut packages: Vec<_> = tree
        .lines()
        .filter_map(|line| line.split(' ').next())
        .filter(|name| !name.starts_with("s-interp"))
        .collect();
    packages.sort_unstable();
    packages.dedup();
    assert_eq!(
        packages,
        [
            "lean",
            "proc-macro2",
            "quote",
            "strsim",
            "syn",
            "typeid",
            "unicode-ident",
            "unicode-width",
            "zmij"
        ]
    );

    outside.write("src/main.rs", r#"fn main() { s_interp::s_print!(#[columns] "$[5]<1>"); }"#);
    assert!(outside.cargo("check").unwrap_err().contains("needs the feature `columns`"));
}

#[test]
#[ignore = "needs a nightly toolchain"]
fn nightly_points_into_a_literal_and_survives_a_nested_one() {
    let outside = OutsideCrate::new("nightly", "2024", DEPENDENCY);
    let source = r##"fn main() {
        _ = s_interp::s!("Hello $<nmae>");
        _ = s_interp::s!(r#"ééééé $<s_interp::s!("$a") + &s_interp::s!("é $b")> ééééé"#);
        _ = s_interp::s!(r#"$<s_interp::s!("ééééé $c")>"#);
    }"##;
    outside.write("src/main.rs", source);
    let mut cargo = Command::new("rustup");
    let output = cargo
        .args(["run", "nightly", "cargo", "check", "--offline"])
        .current_dir(&outside.folder)
        .output()
        .unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(
        errors.contains("src/main.rs:2:35") && errors.contains("due to 4 previous errors"),
        "{errors}"
    );
}

#[test]
#[ignore = "needs a nightly toolchain"]
fn nightly_clippy_leaves_a_holes_numbers_alone() {
    let outside = OutsideCrate::new("nightly_clippy", "2024", DEPENDENCY);
    let holes =
        "$<0200> $<-0200> $<1000000> $<0xAbCd> $<200u32> $<1_00_0> $[?]<0..0300> $<1e40f64>";
    outside.write("src/main.rs", format!("fn main() {{ s_interp::s_print!({holes:?}); }}"));
    let output = Command::new("rustup")
        .args([
            "run",
            "nightly",
            "cargo",
            "clippy",
            "--offline",
            "--",
            "-Dwarnings",
            "-Wclippy::pedantic",
        ])
        .current_dir(&outside.folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[ignore = "needs a nightly toolchain"]
fn nightly_suggests_a_fix_for_one_token() {
    let outside = OutsideCrate::new("nightly_fix", "2024", DEPENDENCY);
    let source = r#"fn main() { let count = 1; _ = s_interp::s!("é\t$<2 * (cuont + 1)>"); }"#;
    outside.write("src/main.rs", source);
    let output = Command::new("rustup")
        .args(["run", "nightly", "cargo", "check", "--offline"])
        .current_dir(&outside.folder)
        .output()
        .unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(errors.contains(&source.replace("cuont", "count")), "{errors}");
}

//! Other compilers, profiles and build systems.

use std::process::Command;

use crate::outside::OutsideCrate;
use crate::{DEPENDENCY, program};

/// The rest of the tests run unoptimised, so this runs the other route.
#[test]
#[cfg(debug_assertions)]
fn the_optimised_route() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["test", "--release", "--all-features", "--offline"])
        .current_dir(crate::outside::project());
    let output = cargo
        .args(["oracle", "macros", "allocations", "logging"].map(|test| format!("--test={test}")))
        .output()
        .unwrap();
    let [printed, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(
        output.status.success() && printed.matches("test result: ok").count() == 4,
        "{printed}{errors}"
    );
}

#[test]
fn both_routes_give_one_error_for_a_wrong_type() {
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
    for profile in ["dev", "release"] {
        let calls: String = cases
            .iter()
            .map(|case| format!("_ = s_interp::s!({case:?}); _ = s_interp::s_args!({case:?});\n"))
            .collect();
        let outside = program("wrong_types", &format!("let v = vec![1];\n{calls}"));
        let errors = outside.cargo(&format!("build --profile {profile}")).unwrap_err();
        assert_eq!(errors.matches("error[E0277]").count(), 2 * cases.len(), "{errors}");
        assert_eq!(errors.matches("\nerror[").count(), 2 * cases.len(), "{errors}");
    }
}

#[test]
fn a_file_is_found_without_an_absolute_manifest_folder() {
    let outside =
        program("other_build_system", r#"let x = 21; s_interp::s_print!(#[file] "text/a.txt");"#);
    outside.write("text/a.txt", "root $x");
    outside.write("below/text/a.txt", "below $x");
    let artifacts = outside.cargo("build --message-format json").unwrap();
    let library = artifacts
        .split('"')
        .find(|text| text.contains("libs_interp-") && text.ends_with(".rlib"))
        .unwrap();
    for (folder, expected) in [(None, "root 21"), (Some("below"), "below 21")] {
        let mut rustc = Command::new("rustc");
        rustc
            .current_dir(&outside.folder)
            .env_remove("CARGO_MANIFEST_DIR")
            .envs(folder.map(|folder| ("CARGO_MANIFEST_DIR", folder)));
        rustc.args([
            "--edition=2021",
            "src/main.rs",
            "-o",
            "main",
            &format!("--extern=s_interp={library}"),
            "-L",
        ]);
        assert!(rustc.arg(outside.target_folder().join("debug/deps")).status().unwrap().success());
        assert_eq!(
            Command::new(outside.folder.join("main")).output().unwrap().stdout,
            expected.as_bytes()
        );
    }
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

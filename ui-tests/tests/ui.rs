//! One mistake, one error: each `.rs` file in this package's folders against its `.stderr`.
//!
//! CONTRIBUTING.md says how to update those snapshots.

use std::fs;
use std::path::{Path, PathBuf};

/// The cases, which are in a folder for each kind of mistake.
fn cases() -> Vec<PathBuf> {
    let list = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let folders = list(Path::new(".")).filter(|path| path.is_dir() && !path.ends_with("tests"));
    let is_case = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "rs");
    let paths = folders.flat_map(|folder| list(&folder)).filter(is_case);
    paths.map(|path| path.strip_prefix(".").unwrap().to_owned()).collect()
}

#[test]
#[cfg_attr(unix, rustversion::attr(not(stable(1.95)), ignore = "the snapshots are from Rust 1.95"))]
#[cfg_attr(not(unix), ignore = "some messages are the operating system's")]
fn each_mistake_gives_its_error() {
    // trybuild makes its own crate, and `#[file]` paths start from there.
    let trybuild_crate =
        Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild/s-interp-ui-tests");
    fs::create_dir_all(&trybuild_crate).unwrap();
    for name in ["greeting.txt", "latin1.txt", "unclosed.txt"] {
        fs::copy(Path::new("../tests/files").join(name), trybuild_crate.join(name)).unwrap();
    }
    fs::write(trybuild_crate.join("10001_holes.txt"), "$a\n".repeat(10_001)).unwrap();
    let trybuild = trybuild::TestCases::new();
    cases().iter().for_each(|case| trybuild.compile_fail(case));
}

#[test]
fn no_mistake_gives_a_second_message() {
    assert!(!cases().is_empty());
    for path in cases() {
        let messages = fs::read_to_string(path.with_extension("stderr")).unwrap();
        let count = messages
            .lines()
            .filter(|line| line.starts_with("error") || line.starts_with("warning"))
            .count();
        // rustc expands a format string before it resolves imports, and ours needs one. So the
        // right error is followed by "cannot find macro".
        let expected = if path.ends_with("as_format_string.rs") { 2 } else { 1 };
        assert_eq!(count, expected, "{}", path.display());
    }
}

#[test]
fn the_readme_shows_a_real_error() {
    let error = include_str!("../other_languages/format_style_spec.stderr");
    assert!(include_str!("../../README.md").contains(&format!("```text\n{error}```")));
}

//! One mistake, one error: each file at the top of this package against its `.stderr`.
//!
//! After a change of wording, or of rustc, run this with `TRYBUILD=overwrite` and read the diff.

use std::fs;
use std::path::Path;

#[test]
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
    trybuild::TestCases::new().compile_fail("*.rs");
}

#[test]
fn no_mistake_gives_a_second_message() {
    let paths = fs::read_dir(".").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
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
    let error = include_str!("../format_style_spec.stderr");
    assert!(include_str!("../../README.md").contains(&format!("```text\n{error}```")));
}

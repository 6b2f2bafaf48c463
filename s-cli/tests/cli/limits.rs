//! Each limit, just under and just over. `.ci/limits` runs these under a cap on memory and time.

use crate::Folder;

const MIB: usize = 1 << 20;

#[test]
#[ignore = "slow: `.ci/limits` runs it"]
fn a_row() {
    let folder = Folder::with(&[("t", "$a")]);
    folder.write("t.csv", format!("a,b\n1,{}\n2,\n", "x".repeat(16 * MIB - 2)));
    folder.prints("s-interp fill t --table t.csv", "12");
    for cell in
        ["x".repeat(16 * MIB - 1), ",".repeat(16 * MIB), format!("\"{}", "x\n".repeat(40 * MIB))]
    {
        folder.write("t.csv", format!("a,b\n1,{cell}\n"));
        folder.fails("s-interp fill t --table t.csv", &["row 1", "larger than 16 MiB"]);
    }
}

#[test]
#[ignore = "slow: `.ci/limits` runs it"]
fn a_file_of_values_and_a_template() {
    let folder = Folder::with(&[("t", "$a")]);
    for (extra, line) in [
        (0, "s-interp fill t --values big"),
        (0, "s-interp names big"),
        (1, "s-interp fill t --values big"),
        (1, "s-interp names big"),
    ] {
        folder.write("big", format!(r#"{{"a":"$a","b":"{}"}}"#, "x".repeat(64 * MIB - 17 + extra)));
        match extra {
            0 => assert_eq!(folder.run(line).0, Some(0)),
            _ => folder.fails(line, &["larger than 64 MiB"]),
        }
    }
    folder.fails("yes | s-interp names", &["larger than 64 MiB"]);
}

#[test]
#[ignore = "slow: `.ci/limits` runs it"]
fn the_output_and_a_width() {
    let folder = Folder::with(&[("t", &"$[65535s]<a>".repeat(5000)), ("wide", "$[65536s]<a>")]);
    folder.fails("s-interp fill t --set a=1", &["larger than 256 MiB"]);
    folder.fails("s-interp fill wide --set a=1", &["65535"]);
}

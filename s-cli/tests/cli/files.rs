//! `--out`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::Folder;

fn mode(folder: &Folder, name: &str) -> u32 {
    fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777
}

#[test]
fn only_force_replaces_a_file_and_it_keeps_permissions_and_links() {
    let folder = Folder::with(&[("t", "$a")]);
    assert_eq!(folder.run("umask 027; s-interp fill t --set a=1 --out '$o'").2, "wrote 1 file\n");
    assert_eq!((&*folder.read("$o"), mode(&folder, "$o")), ("1", 0o640));
    folder.fails("s-interp fill t --set a=2 --out '$o'", &["`--force`"]);
    folder.fails("s-interp fill t --out '$o' --force", &["no value"]);
    assert_eq!(folder.read("$o"), "1");

    fs::set_permissions(folder.path("$o"), Permissions::from_mode(0o751)).unwrap();
    symlink("$o", folder.path("link")).unwrap();
    assert_eq!(folder.run("s-interp fill t --set a=3 --out link --force").0, Some(0));
    assert_eq!((&*folder.read("$o"), mode(&folder, "$o")), ("3", 0o751));
    assert_eq!(folder.file_names(), ["$o", "link", "t"]);
}

#[test]
fn every_row_is_checked_before_any_file_is_written() {
    let cases = [
        ("b,x", "out/$name", "must be a number"),
        (",1", "out/$name", "empty value"),
        (".,1", "out/$name", "`.` cannot"),
        ("..,1", "out/$name/f", "`..` cannot"),
        ("..x,1", "out/$[.2s]<name>/f", "`..` cannot"),
        ("../b,1", "out/$[raw]<name>", "`../b` cannot"),
        ("/b,1", "$name", "`/b` cannot"),
        ("a,2", "out/./$name", "rows 1 and 2"),
        ("t,1", "$name", "`--force`"),
        ("b,1,2", "out/$name", "3 cells"),
    ];
    for (row, out, words) in cases {
        let folder = Folder::with(&[("t", "$[d]<n>"), ("t.csv", &format!("name,n\na,1\n{row}\n"))]);
        folder.fails(&format!("s-interp fill t --table t.csv --out '{out}'"), &[words, "row 2"]);
        assert_eq!(folder.file_names(), ["t", "t.csv"]);
    }
}

#[test]
fn folders_are_made_and_the_path_may_use_any_value() {
    let folder = Folder::with(&[("t", "$n"), ("t.csv", "First name,n\nA b,1\nC,2\n")]);
    let (_, _, count) =
        folder.run("s-interp fill t --table t.csv --set to=out --out '$to/$row/${First name}.txt'");
    assert_eq!(
        [count, folder.read("out/1/A b.txt"), folder.read("out/2/C.txt")],
        ["wrote 2 files\n", "1", "2"]
    );
}

#[test]
fn a_run_that_is_stopped_while_writing_damages_nothing() {
    let folder = Folder::with(&[("t", &"text ".repeat(10_000)), ("old", "old text")]);
    // The limit on a file's size kills the process in mid-write, or with the signal ignored fails the write.
    for start in ["ulimit -f 1", "trap '' XFSZ; ulimit -f 1"] {
        for out in ["old --force", "new"] {
            assert_ne!(folder.run(&format!("{start}; s-interp fill t --out {out}")).0, Some(0));
            assert!(folder.read("old") == "old text" && !folder.path("new").exists());
        }
    }
}

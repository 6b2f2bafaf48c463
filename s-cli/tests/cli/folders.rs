//! A folder of templates.

use std::os::unix::fs::symlink;

use crate::Folder;

#[test]
fn each_file_is_filled_and_keeps_its_permissions() {
    let folder = Folder::with(&[("in/a", "$x"), ("in/sub/run.sh", "$y $x"), ("in/.hidden", "$x")]);
    folder.prints("mkdir in/empty; chmod 4755 in/sub/run.sh; chmod 640 in/a", "");
    folder.prints("s-interp names in", "x\ny\n");
    let fill = "s-interp fill in --out new/out --set x=1 --set y=2";
    folder.writes(&format!("umask 077; {fill}"), 3);
    assert_eq!(
        ["a", "sub/run.sh", ".hidden"].map(|name| folder.read(&format!("new/out/{name}"))),
        ["1", "2 1", "1"]
    );
    assert_eq!([folder.mode("new/out/a"), folder.mode("new/out/sub/run.sh")], [0o640, 0o755]);
    assert!(folder.path("new/out/empty").is_dir());

    folder.fails(fill, &["`--force`"]);
    folder.writes(&format!("chmod 600 new/out/a; {fill} --force"), 3);
    assert_eq!(folder.mode("new/out/a"), 0o600);
    folder.writes("s-interp fill in --out other/ --missing keep --mode 604", 3);
    assert_eq!(folder.mode("other/sub/run.sh"), 0o604);
}

#[test]
fn with_a_suffix_the_other_files_are_copied() {
    let folder = Folder::with(&[("in/a.conf.in", "$x"), ("in/notes", "$x")]);
    folder.write("in/logo", b"\x89PNG\0");
    folder.fails("s-interp fill in --out out --set x=1", &["in/logo", "`--suffix`"]);
    folder.writes("s-interp fill in --suffix .in --out out --set x=1", 3);
    assert_eq!([folder.read("out/a.conf"), folder.read("out/notes")], ["1", "$x"]);
    assert_eq!(std::fs::read(folder.path("out/logo")).unwrap(), b"\x89PNG\0");
    folder.notes("s-interp names in --suffix .tpl", "", &["`.tpl`"]);

    folder.write("in/a.conf", "");
    folder.fails("s-interp fill in --suffix .in --out o --set x=1", &["o/a.conf", "two files"]);
    folder.write("other/.in", "");
    folder.fails("s-interp names other --suffix .in", &["rename it"]);
    folder.write("third/a.in", "");
    folder.write("third/a/b", "");
    folder.fails("s-interp fill third --suffix .in --out o", &["o/a", "two files"]);
    folder.is_wrong_usage("s-interp names in/notes --suffix .in", "for a folder");
    folder.is_wrong_usage("s-interp names --suffix .in < in/notes", "for a folder");
    folder.fails("s-interp names nothing --suffix .in", &["cannot open"]);
    for suffix in ["''", "'*.in'", "a/b"] {
        folder.is_wrong_usage(
            &format!("s-interp names in --suffix {suffix}"),
            "end of a file's name",
        );
    }
}

#[test]
fn a_folder_for_each_row() {
    let folder = Folder::with(&[("in/a", "$x"), ("in/b/c", "$y"), ("t.csv", "x,y\n1,2\n3,4\n")]);
    folder.fails("s-interp fill in --table t.csv --out out", &["rows 1 and 2"]);
    folder.writes("s-interp fill in --table t.csv --out 'out/$row'", 4);
    assert_eq!([folder.read("out/1/a"), folder.read("out/2/b/c")], ["1", "4"]);
}

#[test]
fn a_mistake_in_any_template_stops_all_writing() {
    let folder = Folder::with(&[("in/a", "fine"), ("in/b", "$x"), ("in/c", "$y $x"), ("file", "")]);
    folder.fails("s-interp fill in --out out", &["in/b:1:1", "missing: `x`, `y`\n"]);
    folder.fails("s-interp fill in --out file --force --missing keep", &["it is a file"]);
    folder.is_wrong_usage("s-interp fill in", "`--out`");
    folder.fails("mkfifo in/pipe; s-interp names in", &["neither a file nor a folder"]);
    assert_eq!(folder.file_names(), ["file", "in"]);
}

#[test]
fn no_output_goes_among_the_templates() {
    let folder = Folder::with(&[("in/in/a", "x"), ("shared/b", "y")]);
    symlink("in", folder.path("alias")).unwrap();
    symlink("../shared", folder.path("in/linked")).unwrap();
    for out in ["in", "in/new", "alias/new", "new/../in/new", "shared", "."] {
        folder.fails(&format!("s-interp fill in --force --out {out}"), &["inside the folder"]);
    }
    assert_eq!(folder.file_names(), ["alias", "in", "shared"]);
}

#[test]
fn a_link_is_followed_but_not_in_a_loop_or_out_of_the_output() {
    let folder = Folder::with(&[("in/sub/a", "$x"), ("shared", "$x"), ("outside/a", "old")]);
    symlink("../shared", folder.path("in/b")).unwrap();
    let fill = "s-interp fill in --set x=1 --force --out out";
    folder.writes(fill, 2);
    assert!(folder.read("out/b") == "1" && !folder.path("out/b").is_symlink());

    folder.fails(&format!("ln -sf ../outside/a out/b; {fill}"), &["out/b", "outside `--out`"]);
    folder.fails(&format!("rm -r out/*; ln -s ../outside out/sub; {fill}"), &["outside `--out`"]);
    assert_eq!(folder.read("outside/a"), "old");
    folder.fails(&format!("ln -s .. in/sub/up; {fill}"), &["in/sub/up", "loop"]);
    folder.fails(&format!("ln -sfn nothing in/sub/up; {fill}"), &["in/sub/up", "this link"]);
}

#[test]
fn a_kubernetes_volume_gives_each_file_once() {
    let folder = Folder::with(&[("in/..2026_01_01/a", "text"), ("in/..file", "text")]);
    symlink("..2026_01_01", folder.path("in/..data")).unwrap();
    symlink("..data/a", folder.path("in/a")).unwrap();
    folder.writes("s-interp fill in --out out", 2);
    folder.writes("s-interp fill in/..data --out data", 1);
    assert_eq!(folder.read("out/a"), "text");
}

#[test]
fn an_empty_subfolder_and_a_file_cannot_share_a_path() {
    let folder = Folder::with(&[("in/a.in", "")]);
    folder.fails("mkdir in/a; s-interp fill in --suffix .in --out out", &["two files"]);
    assert_eq!(folder.file_names(), ["in"]);
}

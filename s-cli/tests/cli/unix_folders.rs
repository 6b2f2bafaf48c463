//! A folder of templates, with permissions and links.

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

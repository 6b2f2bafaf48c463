//! What differs on Windows. The rules for names are those of Microsoft's page "Naming Files, Paths, and
//! Namespaces".

use crate::Folder;
use crate::tables::{FILL, with_table};

#[test]
fn no_spelling_of_the_templates_folder_is_an_output() {
    let folder = Folder::with(&[("t/a", "$x")]);
    for out in ["t", "T", "T/new", r".\T\", "new/../T"] {
        let line = format!("s-interp fill t --set x=1 --force --out '{out}'");
        folder.fails(&line, &["inside the folder of templates"]);
    }
    folder.fails("s-interp fill T --set x=1 --force --out t", &["inside the folder of templates"]);
    folder.fails("s-interp fill t --set x=1 --force --out t.", &["end in a dot"]);
    assert_eq!(folder.read("t/a"), "$x");
}

#[test]
fn a_name_that_windows_forbids_is_refused_with_its_rule() {
    for (name, rule) in [
        ("NUL", "`NUL` is the name of a device"),
        ("con.txt", "`con.txt` is the name of a device"),
        ("...", "cannot end in a dot"),
        ("y.", "cannot end in a dot"),
        ("y ", "cannot end in a dot or a space"),
        ("a:b", "cannot have `:`"),
        ("a?", "cannot have `?`"),
        ("a\tb", "cannot have a control character"),
        (&"x".repeat(256), "more than 255 characters"),
    ] {
        let folder = with_table("$n", format!("n,m\nfine,1\n{name},2\n"));
        for out in ["$n", "out/$n", "out/$n/x"] {
            folder.fails(&format!("{FILL} --out '{out}'"), &[rule, "row 2"]);
        }
        for out in [format!("./{name}"), format!("out/{name}/x")] {
            folder.fails(&format!("s-interp fill t --set n=1 --force --out '{out}'"), &[rule]);
        }
        assert_eq!(folder.file_names(), ["t", "t.csv"]);
    }
}

#[test]
fn dropping_a_suffix_makes_no_forbidden_name() {
    for (name, rule) in [("in/nul_in", "name of a device"), ("in/a._in", "end in a dot")] {
        Folder::with(&[(name, "x")]).fails("s-interp fill in --suffix _in --out out", &[rule]);
    }
}

#[test]
fn a_value_may_end_in_a_dot_where_the_name_does_not() {
    let folder = with_table("$n", "n\nAcme Inc.\n");
    folder.writes(&format!("{FILL} --out '$n.txt'"), 1);
    assert_eq!(folder.read("Acme Inc..txt"), "Acme Inc.");
}

#[test]
fn names_that_differ_in_case_are_one_file() {
    for table in ["n\nada\nADA\n", "n\nÉmile\némile\n", "n\nΟΔΟΣ\nοδοσ\n"] {
        with_table("$n", table).fails(&format!("{FILL} --out '$n'"), &["rows 1 and 2"]);
    }
}

#[test]
fn only_force_replaces_a_file() {
    let folder = Folder::with(&[("t", "$a"), ("old", "a longer text")]);
    folder.fails("s-interp fill t --set a=1 --out OLD", &["`--force`"]);
    folder.writes("s-interp fill t --set a=1 --out OLD --force", 1);
    assert_eq!(folder.read("old"), "1");
    assert_eq!(folder.file_names(), ["old", "t"]);
}

#[test]
fn a_variable_has_its_value_in_any_letter_case() {
    let folder = Folder::with(&[("t", "$COLOUR $Colour $colour")]);
    folder.prints("Colour=red s-interp fill t --env", "red red red");
}

#[test]
fn there_is_no_mode() {
    Folder::with(&[("t", "")])
        .is_wrong_usage("s-interp fill t --out o --mode 600", "leave the flag");
}

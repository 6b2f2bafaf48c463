//! Each limit, just under and just over. `.ci/limits` runs these under a cap on memory and time.

use crate::Folder;

const MIB: usize = 1 << 20;

#[test]
#[ignore = "slow: `.ci/limits` runs it"]
fn a_row() {
    let folder = Folder::with(&[("t", "$a")]);
    folder.write("t.csv", format!("a,b\n1,{}\n2,\n", "x".repeat(16 * MIB - 2)));
    folder.prints("s-interp fill t --table t.csv", "12");
    // A quote counts once, although it is written twice.
    folder.write("t.csv", format!("a,b\n1,\"{}\"\n2,\n", "\"\"".repeat(15 * MIB)));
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

/// A file of nearly `size` bytes that has `a`, and then `item` many times. A `#` in it counts the items.
fn large_file(size: usize, start: &str, item: &str, end: &str) -> String {
    let mut text = start.to_owned();
    for number in 0.. {
        let item = item.replace('#', &format!("{number:x}"));
        if text.len() + item.len() + end.len() > size {
            break;
        }
        text += &item;
    }
    text + end
}

#[test]
#[ignore = "slow: `.ci/limits` runs it"]
fn a_file_of_values_needs_no_more_memory_than_the_manual_says() {
    let folder = Folder::with(&[("t", "$a")]);
    let lists = format!("{}{},", "[".repeat(70), "]".repeat(70));
    let dotted = format!("k#{}=0\n", ".a".repeat(78));
    for (name, factor, start, item, end) in [
        ("v.json", 90, r#"{"a":1,"b":["#, "0,", "0]}"),
        ("v.json", 90, r#"{"a":1,"b":["#, &lists, "0]}"),
        ("v.json", 90, r#"{"a":1,"b":["#, r#"{"":0},"#, "0]}"),
        ("v.json", 90, r#"{"a":1"#, r##","k#":0"##, "}"),
        ("v.yaml", 90, "a: 1\nb:\n", "-\n", ""),
        ("v.yaml", 90, "a: 1\nb:\n- [", &lists, "0]"),
        ("v.yaml", 90, "a: 1\nb:\n", "- - - - 0\n", ""),
        ("v.yaml", 90, "a: 1\n", "k#:\n", ""),
        ("v.yaml", 90, "a: 1\nb:\n- [", ":,", "0]"),
        ("v.yaml", 90, "a: 1\nb: |\n", " ,[{\n", ""),
        ("v.env", 40, "a=1\n", "b=\n", ""),
        ("v.toml", 350, "a=1\nb=[", "0,", "]"),
        ("v.toml", 350, "a=1\nb=[", &lists, "]"),
        ("v.toml", 350, "a=1\n", "[[b]]\nc=0\n", ""),
        ("v.toml", 350, "a=1\n", &dotted, ""),
    ] {
        for mebibytes in [1, 4] {
            folder.write(name, large_file(mebibytes * MIB, start, item, end));
            let kibibytes = 1024 * mebibytes * factor;
            let line = format!("ulimit -d {kibibytes}; s-interp fill t --values {name}");
            let (status, printed, message) = folder.run(&line);
            assert_eq!((status, &*printed), (Some(0), "1"), "{name} of {item:?}: {message:.200}");
        }
    }
}

#[test]
#[ignore = "slow: `.ci/limits` runs it"]
fn aliases_that_would_take_too_much_memory() {
    let folder = Folder::with(&[("t", "$a")]);
    let doubled = |level| format!("k{level}: &k{} [*k{level}, *k{level}]\n", level + 1);
    folder.write("v.yaml", format!("a: &k0 1\n{}", (0..40).map(doubled).collect::<String>()));
    folder.fails("s-interp fill t --values v.yaml", &["aliases copy more than 256 MiB"]);
}

//! `s_command!`, with real child processes.

#![cfg(unix)]

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::PathBuf;
use std::process::Command;

use s_interp::s_command;

/// Runs a command that starts with `printf '%s\0' ^`, and returns the arguments after the `^`.
fn received(mut command: Command) -> Vec<OsString> {
    let printed = command.output().unwrap().stdout;
    let arguments = printed.strip_suffix(b"\0").unwrap().split(|&byte| byte == 0);
    arguments.skip(1).map(|bytes| OsStr::from_bytes(bytes).to_owned()).collect()
}

#[test]
fn any_value_reaches_the_child_as_one_argument() {
    let mut rng = fastrand::Rng::with_seed(1);
    let fragments: [&[u8]; 14] = [
        b" ",
        b"\n",
        b"'",
        b"\"",
        b"\\",
        b";",
        b"$(a)",
        b"*",
        b"-",
        b"`",
        b"a",
        b"\xff",
        b"\xc3",
        "é".as_bytes(),
    ];
    for _ in 0..60 {
        let bytes: Vec<u8> =
            (0..rng.usize(..6)).flat_map(|_| rng.choice(fragments).unwrap()).copied().collect();
        let value = OsString::from_vec(bytes);
        let (path, text, pair) = (PathBuf::from(&value), value.to_string_lossy(), [&value, &value]);
        let joined = |parts: &[&OsStr]| parts.iter().copied().collect::<OsString>();
        let [dash, space] = ["-", " "].map(OsStr::new);
        assert_eq!(
            received(s_command!(
                r"printf '%s\0' ^ $value $path $text -$value' $path' $[join ' ']<pair> $[join '-']<pair>"
            )),
            [
                &*value,
                &value,
                (*text).as_ref(),
                &joined(&[dash, &value, space, &value]),
                &value,
                &value,
                &joined(&[&value, dash, &value])
            ]
        );
    }
}

#[test]
fn only_a_list_that_is_a_whole_word_gives_several_arguments() {
    let (list, none) = ([1, 2], None::<u8>);
    assert_eq!(
        received(s_command!(
            r#"printf '%s\0' ^ $[02d join ' ']<list> $[join ' ']<none> a$[join ' ']<list> "$[join ' ']<list>" $[join ' ']<list>b $[join ',']<none>"#
        )),
        ["01", "02", "a1 2", "1 2", "1 2b", ""]
    );
    let program = ["env", "-i"];
    assert_eq!(
        format!("{:?}", s_command!("$[join ' ']<program> $<let n = 1;> $n")),
        format!("{:?}", Command::new("env").args(["-i", "1"]))
    );
}

#[test]
#[rustfmt::skip]
fn the_text_is_split_as_the_manual_says() {
    let command = s_command!(#[dedent] #[allow(warnings)] r#"
        a\ #b '' "|&;<>*`$(~" x~ B=c 'it'"'"s $n $<n + 1> $[.1f]<n>"#, n = 1);
    assert_eq!(command.get_program(), "a\\");
    assert!(command.get_args().eq(["#b", "", "|&;<>*`$(~", "x~", "B=c", "it's", "1", "2", "1.0"]));
}

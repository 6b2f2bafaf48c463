//! The command, run as a user runs it. Expected values are the contract's, or GNU envsubst's.

#![cfg(unix)]

mod examples;
mod files;
mod limits;
mod oracle;
mod syntaxes;
mod tables;
mod values;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const PROGRAM: &str = env!("CARGO_BIN_EXE_s-interp");

/// A temporary folder to run the command in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn file_names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A line of sh, with `s-interp` on the path.
    fn shell(&self, line: &str) -> Command {
        let folder = Path::new(PROGRAM).parent().unwrap().display();
        let mut sh = Command::new("sh");
        sh.args(["-c", line]).current_dir(self.0.path()).env_clear();
        sh.env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()));
        sh
    }

    fn run(&self, line: &str) -> (Option<i32>, String, String) {
        let Output { status, stdout, stderr } = self.shell(line).output().unwrap();
        (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
    }

    #[track_caller]
    fn prints(&self, line: &str, expected: &str) {
        assert_eq!(self.run(line), (Some(0), expected.to_owned(), String::new()), "{line}");
    }

    #[track_caller]
    fn fails(&self, line: &str, words: &[&str]) {
        let (status, _, message) = self.run(line);
        assert!(
            status == Some(1) && words.iter().all(|words| message.contains(words)),
            "{line}: {status:?} {message:.2000}"
        );
        assert!(!message.contains("::") && !message.contains('\x1b'), "{message}");
    }
}

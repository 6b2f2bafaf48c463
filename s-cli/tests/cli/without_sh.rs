//! Runs the tests' command lines where there is no sh. It knows quotes, `NAME=value`, `<` and `|`, and
//! the three programs that the tests use to give input.

use std::fs;
use std::io::{Seek, Write};
use std::process::{Command, Output};

use crate::{Folder, PROGRAM};

impl Folder {
    pub fn output(&self, line: &str) -> Output {
        let words = shell_words::split(line).unwrap();
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        // A bar in quotes is the value of a flag.
        let bar = words.iter().position(|&word| word == "|").filter(|_| line.contains(" | "));
        let (earlier, last) = match bar {
            Some(bar) => (&words[..bar], &words[bar + 1..]),
            None => (&[][..], &words[..]),
        };
        let input = match earlier {
            [] => Vec::new(),
            ["cat", name] => fs::read(self.path(name)).unwrap(),
            ["echo", text] => format!("{text}\n").into(),
            ["printf", text] => (*text).into(),
            _ => self.run_program(earlier, &[]).stdout,
        };
        match last {
            [words @ .., "<", name] => self.run_program(words, &fs::read(self.path(name)).unwrap()),
            _ => self.run_program(last, &input),
        }
    }

    fn run_program(&self, words: &[&str], input: &[u8]) -> Output {
        let program = words.iter().position(|&word| word == "s-interp").expect("the line needs sh");
        let variable = |word| str::split_once(word, '=').expect("the line needs sh");
        let mut input_file = tempfile::tempfile().unwrap();
        input_file.write_all(input).unwrap();
        input_file.rewind().unwrap();

        let mut command = Command::new(PROGRAM);
        command.args(&words[program + 1..]).current_dir(self.0.path()).stdin(input_file);
        command.env_clear().env("TMP", std::env::temp_dir());
        command.envs(words[..program].iter().copied().map(variable));
        command.output().unwrap()
    }
}

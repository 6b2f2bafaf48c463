//! The reason that a run ends early, and the way that it is shown.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// A mistake in the input. The message's first line has the place, the cause and the fix.
    Input(String),
    /// A mistake in the command line that clap cannot see.
    Usage(String),
    /// The reader of standard output has all that it wants.
    ClosedPipe,
}

impl Failure {
    pub fn new(place: impl Display, cause: impl Display, fix: impl Display) -> Self {
        Self::Input(format!("{place}: {cause}; {fix}"))
    }

    pub fn of_standard_output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(
                "standard output",
                format_args!("cannot write: {error}"),
                "check where it goes",
            ),
        }
    }

    /// Adds a line under the message.
    #[must_use]
    pub fn note(self, note: impl Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{message}\n  = {note}")),
            other => other,
        }
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        let has_colour = io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        say(format_args!(
            "{} {message}",
            if has_colour { "\x1b[1;31merror:\x1b[0m" } else { "error:" }
        ));
        ExitCode::from(status)
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(line: impl Display) {
    _ = writeln!(io::stderr(), "{line}");
}

/// Some names in backticks, for a message.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let quoted = names.into_iter().map(|name| format!("`{}`", s_interp_grammar::excerpt(name)));
    quoted.collect::<Vec<_>>().join(", ")
}

//! Takes a finished line, and writes it to a file or to standard output. A failure never panics: it
//! is reported once on standard error, and later lines are still tried.

use std::cell::Cell;
use std::fmt;
use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

pub struct Destination {
    /// `None` for standard output.
    file: Option<(PathBuf, Mutex<File>)>,
    has_failed: AtomicBool,
}

impl Destination {
    pub fn open(path: Option<PathBuf>) -> io::Result<Self> {
        let open = |path: PathBuf| match File::options().create(true).append(true).open(&path) {
            Ok(file) => Ok((path, Mutex::new(file))),
            Err(error) => {
                let fix = "check that its folder exists and can be written to";
                let message =
                    format!("cannot open the log file `{}`: {error}; {fix}", path.display());
                Err(io::Error::new(error.kind(), message))
            }
        };
        Ok(Self { file: path.map(open).transpose()?, has_failed: AtomicBool::new(false) })
    }

    pub fn write(&self, line: &str) {
        match &self.file {
            Some((path, file)) => {
                let result =
                    file.lock().unwrap_or_else(PoisonError::into_inner).write_all(line.as_bytes());
                if let Err(error) = result {
                    self.report(format_args!("the log file `{}`: {error}", path.display()));
                }
            }
            None if try_print(line) => {}
            None => self.report(format_args!("standard output, which may be closed or full")),
        }
    }

    pub fn flush(&self) {
        match &self.file {
            // Each line has reached the operating system already, so this waits for the disk. A
            // pipe or a device cannot be synced, and needs no sync.
            Some((_, file)) => _ = file.lock().unwrap_or_else(PoisonError::into_inner).sync_data(),
            None => {
                if let Err(error) = io::stdout().flush() {
                    self.report(format_args!("standard output: {error}"));
                }
            }
        }
    }

    fn report(&self, what: fmt::Arguments<'_>) {
        if !self.has_failed.swap(true, Ordering::Relaxed) {
            let notice = format!("the logger cannot write to {what}; lines for it may be lost\n");
            // Standard error may be closed too, and then there is nobody left to tell.
            _ = io::stderr().write_all(notice.as_bytes());
        }
    }
}

/// Prints the text, and returns whether that succeeded.
///
/// `cargo test` captures only `print!`, which panics when its argument returns a writer's error.
/// So the argument here keeps the error to itself.
fn try_print(text: &str) -> bool {
    struct Attempt<'a>(&'a str, Cell<bool>);

    impl fmt::Display for Attempt<'_> {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.1.set(out.write_str(self.0).is_ok());
            Ok(())
        }
    }

    let attempt = Attempt(text, Cell::new(false));
    print!("{attempt}");
    attempt.1.get()
}

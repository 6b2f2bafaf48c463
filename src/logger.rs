//! A logger for the `log` facade, on fern.
//!
//! ```
//! s_interp::logger::log_file("console")?;
//! s_interp::log_warn!("only $<3>% of the disk is free");
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! The default line is `2026-01-31 09:15:02.120 - WARN - message`, in local time, with line breaks
//! made spaces. Panics are logged as errors, and the earlier panic hook still runs.

use std::cell::Cell;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::{fmt, io, panic};

use fern::Dispatch;
pub use log::Level;
use log::{LevelFilter, Log, Metadata, Record};

/// Starts a logger that appends every level to one file. `"console"` means standard output.
///
/// # Errors
///
/// As [`Logger::start`].
pub fn log_file(path: impl AsRef<Path>) -> io::Result<()> {
    let is_console = path.as_ref().as_os_str() == "console";
    Logger::new().output(if is_console { Output::console() } else { Output::file(path) }).start()
}

/// A logger with any number of outputs.
///
/// ```
/// use s_interp::logger::{Level, Logger, Output};
/// use s_interp::s;
///
/// let audit = std::env::temp_dir().join("audit.csv");
/// Logger::new()
///     .output(Output::console().levels([Level::Info, Level::Error]))
///     .output(Output::file(audit).format(|record| s!("$<record.level()>,$<record.args()>")))
///     .start()?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug, Default)]
#[must_use = "it logs nothing until it is started"]
pub struct Logger {
    outputs: Vec<Output>,
}

/// Where a [`Logger`] writes, which levels, and in what form.
#[must_use]
pub struct Output {
    /// Standard output has none.
    path: Option<PathBuf>,
    levels: Vec<Level>,
    format: Option<Box<Format>>,
}

type Format = dyn Fn(&Record<'_>) -> String + Send + Sync;

thread_local! {
    /// Logging a panic of the user's format would run it again, and a second panic aborts.
    static IS_IN_FORMAT: Cell<bool> = const { Cell::new(false) };
}

impl Logger {
    /// A logger without outputs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an output.
    pub fn output(mut self, output: Output) -> Self {
        self.outputs.push(output);
        self
    }

    /// Opens the files, and makes this the program's logger.
    ///
    /// # Errors
    ///
    /// If a file cannot be opened, or the program has a logger already.
    pub fn start(self) -> io::Result<()> {
        let most_detailed = self.outputs.iter().flat_map(|output| &output.levels).max();
        let mut all =
            Dispatch::new().level(most_detailed.map_or(LevelFilter::Off, Level::to_level_filter));
        let mut files = Vec::new();
        for Output { path, levels, format } in self.outputs {
            let sink = match path {
                None => fern::Output::stdout(""),
                Some(path) => {
                    let file = open(&path)?;
                    files.push(file.try_clone()?);
                    fern::Output::file(file, "")
                }
            };
            // The line is whole before the output is locked. So it is one write, and a value's
            // `Display` may itself log or panic.
            let output = Dispatch::new()
                .filter(move |metadata| levels.contains(&metadata.level()))
                .format(move |out, _, record| {
                    out.finish(format_args!("{}", line(record, format.as_deref())))
                });
            all = all.chain(output.chain(sink));
        }
        all.chain(Box::new(SyncOnFlush(files)) as Box<dyn Log>).apply().map_err(|_| {
            let message = "the program has a logger already; start one only, with all the outputs";
            io::Error::new(io::ErrorKind::AlreadyExists, message)
        })?;

        let earlier_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_IN_FORMAT.take() {
                log::error!(target: "panic", "{panic}");
            }
            earlier_hook(panic);
        }));
        Ok(())
    }
}

impl Output {
    /// Standard output.
    pub fn console() -> Self {
        Self { path: None, levels: Level::iter().collect(), format: None }
    }

    /// The end of a file, which is created if need be.
    pub fn file(path: impl AsRef<Path>) -> Self {
        Self { path: Some(path.as_ref().to_owned()), ..Self::console() }
    }

    /// Takes only these levels, in place of all.
    pub fn levels(self, levels: impl IntoIterator<Item = Level>) -> Self {
        Self { levels: levels.into_iter().collect(), ..self }
    }

    /// Writes this text and a line break for each record, in place of the default line.
    pub fn format(self, format: impl Fn(&Record<'_>) -> String + Send + Sync + 'static) -> Self {
        Self { format: Some(Box::new(format)), ..self }
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output")
            .field("path", &self.path)
            .field("levels", &self.levels)
            .finish_non_exhaustive()
    }
}

fn open(path: &Path) -> io::Result<File> {
    fern::log_file(path).map_err(|error| {
        let fix = "check that its folder exists and can be written to";
        io::Error::new(
            error.kind(),
            format!("cannot open the log file `{}`: {error}; {fix}", path.display()),
        )
    })
}

fn line(record: &Record<'_>, format: Option<&Format>) -> String {
    const LINE_BREAKS: [char; 7] = ['\n', '\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];
    let Some(format) = format else {
        let time = chrono::Local::now().format("%F %T%.3f");
        let message = record.args().to_string().replace("\r\n", " ").replace(LINE_BREAKS, " ");
        return format!("{time} - {} - {message}\n", record.level());
    };
    IS_IN_FORMAT.set(true);
    let text = format(record);
    IS_IN_FORMAT.set(false);
    text + "\n"
}

/// fern hands each line to the system. A flush, as in `log_critical!`, also waits for the disk.
struct SyncOnFlush(Vec<File>);

impl Log for SyncOnFlush {
    fn enabled(&self, _: &Metadata<'_>) -> bool {
        false
    }

    fn log(&self, _: &Record<'_>) {}

    fn flush(&self) {
        for file in &self.0 {
            // A pipe or a device cannot be synced, and has its lines already.
            _ = file.sync_data();
        }
    }
}

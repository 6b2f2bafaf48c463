//! Logging to the console and to files, on fern: `cargo run --example logging --features log`.
//!
//! It writes `all.log`, `problems.log` and `audit.csv` to the folder that its argument names, or
//! else to the system's temporary one, and ends with a critical error.

use std::fmt::Arguments;
use std::path::{Path, PathBuf};
use std::{env, io, panic, thread};

use fern::{Dispatch, FormatCallback};
use log::{Level, Record};
use s_interp::{log_critical, log_debug, log_error, log_info, log_warn, s_args};

/// `2026-01-31 09:15:02.120 - WARN - message`, on one line.
fn standard_line(out: FormatCallback<'_>, message: &Arguments<'_>, record: &Record<'_>) {
    let time = chrono::Local::now().format("%F %T%.3f");
    let message = message.to_string().replace("\r\n", " ").replace(['\n', '\r'], " ");
    out.finish(s_args!("$time - $<record.level()> - $message"));
}

/// An output that takes a set of levels, where a plain filter takes all from one level up.
fn for_levels(levels: &'static [Level]) -> Dispatch {
    Dispatch::new().filter(move |metadata| levels.contains(&metadata.level())).format(standard_line)
}

fn start_logging(folder: &Path) -> Result<(), fern::InitError> {
    let audit = Dispatch::new()
        .filter(|metadata| metadata.target() == "audit")
        .format(|out, message, record| {
            out.finish(s_args!("$<record.level()>,$[?]<message.to_string()>"))
        })
        .chain(fern::log_file(folder.join("audit.csv"))?);
    Dispatch::new()
        .chain(for_levels(&[Level::Info, Level::Error]).chain(io::stdout()))
        .chain(
            for_levels(&[Level::Warn, Level::Error])
                .chain(fern::log_file(folder.join("problems.log"))?),
        )
        .chain(Dispatch::new().format(standard_line).chain(fern::log_file(folder.join("all.log"))?))
        .chain(audit)
        .apply()?;

    panic::set_hook(Box::new(|panic| log_error!("$panic")));
    Ok(())
}

fn main() -> Result<(), fern::InitError> {
    start_logging(&env::args_os().nth(1).map_or_else(env::temp_dir, PathBuf::from))?;

    let (user_name, free) = ("Ada", 3.25);
    log_debug!("$[=]<free>");
    log_info!(target: "audit", "User $user_name has logged in");
    log_warn!("the disk is nearly full:\n$[.1f]<free>% is free");

    if thread::spawn(|| panic!("the worker gave up")).join().is_err() {
        log_critical!("cannot go on without the worker of $user_name");
    }
    Ok(())
}

//! Finds the time zone for the default line.

use std::env;
use std::io::{self, Write};

use jiff::tz::TimeZone;

pub fn find() -> Option<TimeZone> {
    if let Ok(zone) = TimeZone::try_system() {
        return Some(zone);
    }
    named(&env::var("TZ").ok()?)
}

fn named(variable: &str) -> Option<TimeZone> {
    const UTC_NAMES: [&str; 6] = ["UTC", "UCT", "GMT", "Universal", "Zulu", "Greenwich"];
    // The C library also finds each zone in a folder `posix`, which jiff leaves out.
    let name = variable.trim_start_matches(':').trim_start_matches("posix/");
    // These need no file.
    if UTC_NAMES.iter().any(|utc| name.trim_start_matches("Etc/").eq_ignore_ascii_case(utc)) {
        return Some(TimeZone::UTC);
    }
    TimeZone::get(name).ok()
}

pub fn report_not_found() {
    let zone = match env::var_os("TZ") {
        Some(name) => format!("the time zone `{}`", name.to_string_lossy()),
        None => "the system's time zone".to_owned(),
    };
    let fix = "set `TZ` to a name such as `Europe/Paris` or `UTC`";
    let notice = format!("the logger cannot find {zone}, and gives times in UTC; {fix}\n");
    // If standard error is closed, there is nobody left to tell.
    _ = io::stderr().write_all(notice.as_bytes());
}

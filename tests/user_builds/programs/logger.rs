use std::{fmt, panic, thread};

use s_interp::logger::log_file;
use s_interp::{log_critical, log_debug, log_info, log_trace, log_warn};

struct Logging;

impl fmt::Display for Logging {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        log_info!("inner");
        f.write_str("outer")
    }
}

fn main() {
    if let Some(name) = std::env::args().nth(1) {
        log_file(name).unwrap();
        return log_info!("here");
    }
    let error = log_file("no/such/app.log").unwrap_err();
    assert!(error.to_string().contains("`no/such/app.log`"), "{error}");

    panic::set_hook(Box::new(|_| {
        let log = std::fs::read_to_string("app.log").unwrap();
        println!("earlier hook saw the line: {}", log.contains("CRITICAL: lost 2\n"));
    }));
    log_file("app.log").unwrap();
    assert!(log_file("console").unwrap_err().to_string().contains("already"));

    thread::scope(|scope| {
        for letter in ["a", "b", "c", "d"] {
            scope.spawn(move || (0..100).for_each(|_| log_trace!("$[join '']<[letter; 10_000]>")));
        }
    });
    log_warn!("$value", value = "a\r\nb\rc\u{2028}d\n2026-01-31 - ERROR - forged");
    log_debug!("$Logging");
    panic::catch_unwind(|| log_critical!("lost $<1 + 1>")).unwrap_err();
}

//! The logging macros, through a logger that records what it is given.

use std::cell::{Cell, RefCell};
use std::panic::catch_unwind;

use log::{LevelFilter, Log, Metadata, Record};
use s_interp::{log_critical, log_debug, log_error, log_info, log_trace, log_warn};

include!("support/table.rs");

struct Recorder;

thread_local!(static RECORDS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

impl Log for Recorder {
    fn enabled(&self, _: &Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &Record<'_>) {
        let place = (record.module_path().unwrap(), record.file().unwrap(), record.line().unwrap());
        let user = record
            .key_values()
            .get("user".into())
            .map_or(String::new(), |user| format!(" user={user}"));
        RECORDS.with_borrow_mut(|records| {
            records.push(format!(
                "{place:?} {} {}{user}|{}",
                record.level(),
                record.target(),
                record.args()
            ))
        });
    }

    fn flush(&self) {
        RECORDS.with_borrow_mut(|records| records.push("|flushed".into()));
    }
}

fn records() -> Vec<String> {
    RECORDS.take()
}

fn messages() -> Vec<String> {
    records().iter().map(|record| record.split_once('|').unwrap().1.to_owned()).collect()
}

/// One test, since the logger and its level belong to the whole process.
#[test]
fn logging() {
    log::set_logger(&Recorder).unwrap();
    log::set_max_level(LevelFilter::Trace);
    a_record_is_as_the_facades_own();
    the_text_is_as_in_the_other_macros();
    critical_logs_flushes_and_panics();
    keys_and_values_come_first();
    critical_flushes_the_logger_that_it_is_given();
    log::set_max_level(LevelFilter::Off);
    no_hole_runs_when_the_level_is_off();
}

#[rustfmt::skip]
fn a_record_is_as_the_facades_own() {
    let name = "Ada";
    log::trace!("{name}"); log_trace!("$name");
    log::debug!("{name}"); log_debug!("$name");
    log::info!("User {name} has logged in"); log_info!("User $name has logged in");
    log::warn!(target: "audit", "{name}"); log_warn!(target: "audit", "$name");
    log::error!("{name}"); log_error!(
        "$<let copy = name; copy>"
    );
    let records = records();
    assert_eq!(records.len(), 10);
    for pair in records.chunks(2) {
        assert_eq!(pair[1], pair[0]);
    }
}

fn the_text_is_as_in_the_other_macros() {
    macro_rules! check {
        ($expected:expr, $($template:tt)*) => {
            log_info!($($template)*);
            log_warn!(target: "other", $($template)*);
            assert_eq!(messages(), [$expected; 2]);
        };
    }
    for_each_template!(check);
}

fn critical_logs_flushes_and_panics() {
    let (line, panic) = (line!(), catch_unwind(|| log_critical!(target: "db", "lost $<1 + 1>")));
    assert_eq!(panic.unwrap_err().downcast_ref::<String>().unwrap(), "lost 2");
    let place = (module_path!(), file!(), line);
    assert_eq!(records(), [&format!("{place:?} ERROR db|CRITICAL: lost 2"), "|flushed"]);
}

fn no_hole_runs_when_the_level_is_off() {
    let runs = Cell::new(0);
    let run = || runs.replace(runs.get() + 1);
    log_error!("$<run()> $[{run()}d]<1>");
    log_error!("$<let n = run(); n> $named", named = run());
    assert_eq!(runs.get(), 0);

    let panic = catch_unwind(|| log_critical!("lost $<1 + 1>"));
    assert_eq!(panic.unwrap_err().downcast_ref::<String>().unwrap(), "lost 2");
    assert_eq!(messages(), ["flushed"]);
}

#[rustfmt::skip]
fn keys_and_values_come_first() {
    let name = "Ada";
    log::info!(user = name, n = 1; "in as {name}"); log_info!(user = name, n = 1; "in as $name");
    log::warn!(target: "t", user:? = "Bo"; "{name}"); log_warn!(target: "t", user:? = "Bo"; "$n", n = name);
    log::error!(user = 1; "CRITICAL: lost"); catch_unwind(|| log_critical!(user = 1; "lost")).unwrap_err();
    let records = records();
    assert!(records.len() == 7 && records[1].ends_with("user=Ada|in as Ada"), "{records:?}");
    for pair in records.chunks_exact(2) {
        assert_eq!(pair[1], pair[0]);
    }
}

fn critical_flushes_the_logger_that_it_is_given() {
    struct Mine;
    impl Log for Mine {
        fn enabled(&self, _: &Metadata<'_>) -> bool {
            true
        }

        fn log(&self, record: &Record<'_>) {
            RECORDS.with_borrow_mut(|records| records.push(format!("|mine: {}", record.args())));
        }

        fn flush(&self) {
            RECORDS.with_borrow_mut(|records| records.push("|mine: flushed".into()));
        }
    }
    catch_unwind(|| log_critical!(logger: Mine, target: "db", "lost $<1>")).unwrap_err();
    assert_eq!(messages(), ["mine: CRITICAL: lost 1", "mine: flushed"]);
}

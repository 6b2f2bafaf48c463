//! Takes a record, and gives the line to write.
//!
//! This is the only part of the logger that runs the user's code: a value's `Display`, and an
//! output's format. Their panics are caught here, because a record may come from a destructor, where
//! a panic would abort the process. The panic hook still reports them.

use std::cell::Cell;
use std::fmt::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::LocalKey;
use std::time::SystemTime;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use log::{Level, Record};

/// The user's own format for an output.
pub struct LineFormat {
    format: Box<dyn Fn(&Record<'_>) -> String + Send + Sync>,
    has_panicked: AtomicBool,
}

// These have no destructors, so they can still be read while a thread exits.
thread_local! {
    /// While a format runs, its own records and panics get the default line. Formatting those
    /// would call it again without end.
    static IS_IN_FORMAT: Cell<bool> = const { Cell::new(false) };
    static IS_IN_PANIC_HOOK: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`, which must not unwind, with the flag set.
fn with_flag<R>(flag: &'static LocalKey<Cell<bool>>, work: impl FnOnce() -> R) -> R {
    let earlier = flag.replace(true);
    let result = work();
    flag.set(earlier);
    result
}

pub fn in_panic_hook(hook: impl FnOnce()) {
    with_flag(&IS_IN_PANIC_HOOK, hook);
}

/// The record's message. If a value fails or panics, the text before that is kept.
pub fn message(record: &Record<'_>) -> String {
    let mut message = String::new();
    if !matches!(catch_unwind(AssertUnwindSafe(|| message.write_fmt(*record.args()))), Ok(Ok(()))) {
        message += " [a value could not be formatted]";
    }
    message
}

pub fn default(time_zone: &TimeZone, level: Level, message: &str) -> String {
    let now = Timestamp::try_from(SystemTime::now()).unwrap_or_default();
    let mut line = format!("{} - {level} - ", time_zone.to_datetime(now).strftime("%F %T%.3f"));
    push_on_one_line(&mut line, message);
    line + "\n"
}

/// Adds a text so that it cannot start a new line, in a file or on a terminal.
fn push_on_one_line(line: &mut String, text: &str) {
    for (at, character) in text.char_indices() {
        match character {
            '\r' if text[at..].starts_with("\r\n") => {}
            '\n' | '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => line.push(' '),
            '\x1b' if starts_with_colour_code(&text[at..]) => line.push(character),
            '\t' => line.push(character),
            control if control.is_control() => line.extend(control.escape_debug()),
            _ => line.push(character),
        }
    }
}

fn starts_with_colour_code(text: &str) -> bool {
    let is_parameter = |character| matches!(character, '0'..='9' | ';' | ':');
    text.strip_prefix("\x1b[")
        .is_some_and(|rest| rest.trim_start_matches(is_parameter).starts_with('m'))
}

impl LineFormat {
    pub fn new(format: impl Fn(&Record<'_>) -> String + Send + Sync + 'static) -> Self {
        Self { format: Box::new(format), has_panicked: AtomicBool::new(false) }
    }

    /// The line for a record, or `None` if the format panics or must not run now.
    pub fn line(&self, record: &Record<'_>, message: &str) -> Option<String> {
        // A panic inside a panic hook cannot be caught, and aborts the process.
        let might_abort = IS_IN_PANIC_HOOK.get() && self.has_panicked.load(Ordering::Relaxed);
        if IS_IN_FORMAT.get() || might_abort {
            return None;
        }
        // A constant message is passed on as it is, so that `as_str` still gives it.
        if record.args().as_str().is_some() {
            return self.run(record);
        }
        self.run(&record.to_builder().args(format_args!("{message}")).build())
    }

    fn run(&self, record: &Record<'_>) -> Option<String> {
        let format = AssertUnwindSafe(|| (self.format)(record) + "\n");
        let line = with_flag(&IS_IN_FORMAT, || catch_unwind(format).ok());
        if line.is_none() {
            self.has_panicked.store(true, Ordering::Relaxed);
        }
        line
    }
}

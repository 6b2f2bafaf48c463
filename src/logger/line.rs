//! Takes a record, and gives the line to write.
//!
//! This is the only part of the logger that runs the user's code: a value's `Display`, and an
//! output's format. Their panics are caught here, because a record may come from a destructor, where
//! a panic would abort the process. The panic hook still reports them.

use std::cell::Cell;
use std::fmt::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::thread::{self, LocalKey};
use std::time::{Duration, SystemTime};

use jiff::Timestamp;
use jiff::tz::TimeZone;
use log::kv::{self, Key, Value, VisitSource};
use log::{Level, Record};

pub type LineFormat = Arc<dyn Fn(&Record<'_>) -> String + Send + Sync>;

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
            _ if character.is_control() && character != '\t' => {
                line.extend(character.escape_debug())
            }
            _ => line.push(character),
        }
    }
}

fn starts_with_colour_code(text: &str) -> bool {
    let is_parameter = |character| matches!(character, '0'..='9' | ';' | ':');
    text.strip_prefix("\x1b[")
        .is_some_and(|rest| rest.trim_start_matches(is_parameter).starts_with('m'))
}

/// The line in the user's format, or `None` if that format panics or is running already.
pub fn custom(format: &LineFormat, record: &Record<'_>, message: &str) -> Option<String> {
    match (IS_IN_FORMAT.get(), IS_IN_PANIC_HOOK.get()) {
        (true, _) => None,
        (false, true) => custom_on_new_thread(Arc::clone(format), record, message.to_owned()),
        // A constant message is passed on as it is, so that `as_str` still gives it.
        (false, false) if record.args().as_str().is_some() => run(format, record),
        (false, false) => run(format, &record.to_builder().args(format_args!("{message}")).build()),
    }
}

fn run(format: &LineFormat, record: &Record<'_>) -> Option<String> {
    with_flag(&IS_IN_FORMAT, || catch_unwind(AssertUnwindSafe(|| format(record) + "\n")).ok())
}

/// A panic inside a panic hook aborts the process, and cannot be caught. So there the format runs
/// on another thread, which has this thread's name and a copy of the record.
fn custom_on_new_thread(
    format: LineFormat,
    record: &Record<'_>,
    message: String,
) -> Option<String> {
    /// The format may wait for a lock that the panicking thread holds.
    const PATIENCE: Duration = Duration::from_secs(2);

    let (level, target, line) = (record.level(), record.target().to_owned(), record.line());
    let [module, file] = [record.module_path(), record.file()].map(|text| text.map(str::to_owned));
    let mut pairs = CopiedPairs(Vec::new());
    _ = record.key_values().visit(&mut pairs);

    let (sender, receiver) = mpsc::channel();
    let mut builder = thread::Builder::new();
    if let Some(name) = thread::current().name() {
        builder = builder.name(name.to_owned());
    }
    let work = move || {
        let pairs: Vec<_> = pairs.0.iter().map(|(key, value)| (&**key, &**value)).collect();
        _ = sender.send(run(
            &format,
            &Record::builder()
                .level(level)
                .target(&target)
                .module_path(module.as_deref())
                .file(file.as_deref())
                .line(line)
                .key_values(&&pairs[..])
                .args(format_args!("{message}"))
                .build(),
        ));
    };
    builder.spawn(work).ok()?;
    receiver.recv_timeout(PATIENCE).ok()?
}

/// A record's keys and values, as text.
struct CopiedPairs(Vec<(String, String)>);

impl<'a> VisitSource<'a> for CopiedPairs {
    fn visit_pair(&mut self, key: Key<'a>, value: Value<'a>) -> Result<(), kv::Error> {
        self.0.push((key.to_string(), value.to_string()));
        Ok(())
    }
}

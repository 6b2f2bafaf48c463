//! Takes a record from the `log` facade, and writes a line to each output that wants its level.

use jiff::tz::TimeZone;
use log::{Level, Log, Metadata, Record};

use super::destination::Destination;
use super::line::{self, LineFormat};

pub struct OpenOutput {
    pub destination: Destination,
    pub levels: Vec<Level>,
    pub format: Option<LineFormat>,
}

pub struct Backend {
    outputs: Vec<OpenOutput>,
    /// Looked up only once, because jiff itself may log while it looks up a time zone.
    time_zone: TimeZone,
}

impl Backend {
    pub fn new(outputs: Vec<OpenOutput>, time_zone: TimeZone) -> Self {
        Self { outputs, time_zone }
    }
}

impl Log for Backend {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        self.outputs.iter().any(|output| output.levels.contains(&metadata.level()))
    }

    // A line is complete before its destination is locked. So it is one write, and a value's
    // `Display` may itself log or panic.
    fn log(&self, record: &Record<'_>) {
        if !self.enabled(record.metadata()) {
            return;
        }
        let message = line::message(record);
        let mut default_line = None;
        for output in self.outputs.iter().filter(|output| output.levels.contains(&record.level())) {
            match output.format.as_ref().and_then(|format| format.line(record, &message)) {
                Some(line) => output.destination.write(&line),
                None => output.destination.write(default_line.get_or_insert_with(|| {
                    line::default(&self.time_zone, record.level(), &message)
                })),
            }
        }
    }

    fn flush(&self) {
        for output in &self.outputs {
            output.destination.flush();
        }
    }
}

//! Text that must be built before it can be printed: that of a template with statements, or of a
//! value that is escaped or indented.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};

use super::arg::Arg;
use super::lazy::Lazy;
use super::print::display;

/// If a value's `Display` fails, the draft keeps the text so far and the error. Printing it then
/// gives both, as printing the values themselves would have.
#[derive(Default)]
pub struct Draft {
    pub text: String,
    pub has_failed: bool,
}

impl Draft {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn of(arg: Arg<'_>) -> Self {
        let mut draft = Self::new();
        draft.push(format_args!("{arg}"));
        draft
    }

    pub(super) fn push(&mut self, text: fmt::Arguments<'_>) {
        self.has_failed = self.has_failed || fmt::write(&mut self.text, text).is_err();
    }

    /// `escape` adds the new form of the text to the string that it is given.
    #[must_use]
    pub fn escape(self, escape: impl FnOnce(&str, &mut String)) -> Self {
        let mut text = String::new();
        escape(&self.text, &mut text);
        Self { text, ..self }
    }

    /// Puts `indent` before each line that is neither the first nor blank.
    #[must_use]
    pub fn indent(self, indent: &str) -> Self {
        let mut text = String::with_capacity(self.text.len());
        for line in self.text.split_inclusive('\n') {
            if !text.is_empty() && !line.trim().is_empty() {
                text.push_str(indent);
            }
            text.push_str(line);
        }
        Self { text, ..self }
    }

    pub fn arg(&self) -> Arg<'_> {
        if self.has_failed { Arg::Display(self) } else { Arg::Str(&self.text) }
    }
}

impl Display for Draft {
    fn fmt(&self, sink: &mut Formatter<'_>) -> fmt::Result {
        sink.write_str(&self.text)?;
        if self.has_failed { Err(fmt::Error) } else { Ok(()) }
    }
}

pub fn push_draft(draft: &mut Draft, layout: &str, args: &[Arg<'_>]) {
    draft
        .push(format_args!("{}", Lazy { values: (), show: |_, sink| display(sink, layout, args) }));
}

/// The text that an escaping function returned.
#[inline]
pub fn escaped<T: AsRef<str>>(result: &T) -> &str {
    result.as_ref()
}

//! Text that must be rendered to a string before it can be printed: that of a template with
//! statements, or of a value that is escaped or indented.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};

use super::arg::Arg;
use super::message::Message;

/// If a value's `Display` fails, this keeps the text so far and the error. Printing it then gives
/// both, as printing the values themselves would have.
#[derive(Default)]
pub struct Rendered {
    pub text: String,
    pub has_failed: bool,
}

impl Rendered {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn of(arg: Arg<'_>) -> Self {
        let mut rendered = Self::new();
        rendered.push(&arg);
        rendered
    }

    fn push(&mut self, value: &dyn Display) {
        self.has_failed =
            self.has_failed || fmt::write(&mut self.text, format_args!("{value}")).is_err();
    }

    /// `escape` takes the text, and adds the escaped text to the string that it is given.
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
        if self.has_failed { Arg::UserDefined(self) } else { Arg::Str(&self.text) }
    }
}

impl Display for Rendered {
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        writer.write_str(&self.text)?;
        if self.has_failed { Err(fmt::Error) } else { Ok(()) }
    }
}

pub fn push_rendered<const N: usize>(target: &mut Rendered, layout: &str, args: &[Arg<'_>; N]) {
    target.push(&Message(layout, *args));
}

/// The text that an escaping function returned.
#[inline]
pub fn escaped<T: AsRef<str>>(result: &T) -> &str {
    result.as_ref()
}

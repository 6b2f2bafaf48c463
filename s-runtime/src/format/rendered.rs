//! Text that must be rendered to a string before it can be printed, such as that of a template with
//! statements or blocks.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};

use super::arg::Arg;
use super::message::Message;
use super::page::{Draft, with_room};

/// If a value's `Display` fails, this keeps the text so far and the error. Printing it then gives
/// both, as printing the values themselves would have.
#[derive(Default)]
pub struct Rendered {
    pub text: String,
    pub has_failed: bool,
}

impl Rendered {
    #[inline]
    pub fn with_room(expected_len: usize) -> Self {
        Self { text: with_room(expected_len), has_failed: false }
    }

    #[inline]
    pub fn draft(&mut self) -> Draft<'_> {
        Draft::after(if self.has_failed { Err(fmt::Error) } else { Ok(()) }, &mut self.text)
    }

    pub fn of(arg: Arg<'_>) -> Self {
        let mut rendered = Self::default();
        rendered.push(&arg);
        rendered
    }

    fn push(&mut self, value: &dyn Display) {
        self.has_failed =
            self.has_failed || fmt::write(&mut self.text, format_args!("{value}")).is_err();
    }
}

impl Display for Rendered {
    #[inline]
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
pub fn escaped<T: AsRef<str>>(result: &T) -> Arg<'_> {
    Arg::Str(result.as_ref())
}

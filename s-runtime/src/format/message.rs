//! Prints a layout and its values to a writer, for `s_write!` and the other wrappers of std's macros.

use core::fmt::{self, Display, Formatter};

use super::arg::Arg;
use super::buffer::{LARGE, Overflow, stack_buffer};
use super::print::write_all;
use crate::layout;

/// A layout and its values. The formatter that displays it must have no spec.
///
/// Text and built-in values reach the writer in one piece. A user-defined value gets the formatter
/// itself, once the text before it is written and the buffer is off the stack. So that value's
/// `Display` may recurse, or be endless.
pub struct Message<'a, const N: usize>(pub &'a str, pub [Arg<'a>; N]);

impl<const N: usize> Display for Message<'_, N> {
    // A recursive `Display` repeats this stack frame at each level, so it holds as little as it can.
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        let mut written = Written { layout_bytes: 0, args: 0 };
        loop {
            match write_to_next_value(writer, self.0, &self.1, &mut written) {
                Next::Value(value) if value.fmt(writer).is_ok() => {}
                Next::End => return Ok(()),
                _ => return Err(fmt::Error),
            }
        }
    }
}

/// How much of a message has been written.
struct Written {
    layout_bytes: usize,
    args: usize,
}

enum Next<'a> {
    Value(&'a &'a dyn Display),
    End,
    Failed,
}

/// Writes all that comes before the next user-defined value, and returns that value. It is never
/// inlined, so that its buffer is off the stack when that value is printed.
#[inline(never)]
fn write_to_next_value<'a>(
    writer: &mut Formatter<'_>,
    layout: &str,
    args: &'a [Arg<'a>],
    written: &mut Written,
) -> Next<'a> {
    let (mut rest, args) = (&layout[written.layout_bytes..], &args[written.args..]);
    let built_in = args.iter().take_while(|arg| !matches!(arg, Arg::UserDefined(_))).count();
    let result = if built_in > 0 {
        let overflow = Overflow::to_writer(writer);
        write_all(stack_buffer!(LARGE, overflow), &mut rest, &args[..built_in]).finish()
    } else {
        match layout::take_first(&mut rest) {
            "" => Ok(()),
            piece => writer.write_str(piece),
        }
    };
    *written =
        Written { layout_bytes: layout.len() - rest.len(), args: written.args + built_in + 1 };
    match (result, args.get(built_in)) {
        (Err(_), _) => Next::Failed,
        (Ok(()), Some(Arg::UserDefined(value))) => Next::Value(value),
        (Ok(()), _) => Next::End,
    }
}

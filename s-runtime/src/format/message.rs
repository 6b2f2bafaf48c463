//! Prints a layout and its values to a writer, for `s_write!` and the other wrappers of std's macros.

use core::fmt::{self, Display, Formatter};

use super::arg::Arg;
use super::buffer::{LARGE, Overflow, stack_buffer};
use super::print::write_all;
use crate::layout;

/// A layout and its values. The formatter that displays it must have no spec.
///
/// A message of built-in values reaches the writer in one piece. A message with a user-defined
/// value is written piece by piece, as std writes it. That value gets the formatter itself, with no
/// buffer on the stack, so its `Display` may recurse or be endless.
pub struct Message<'a, const N: usize>(pub &'a str, pub [Arg<'a>; N]);

impl<const N: usize> Display for Message<'_, N> {
    // A recursive `Display` repeats this stack frame at each level, so it holds as little as it can.
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        if !has_user_defined(&self.1) {
            return write_at_once(writer, self.0, &self.1);
        }
        let mut layout = self.0;
        for arg in &self.1 {
            write_piece(writer, &mut layout)?;
            match *arg {
                // In a debug build, `arg.fmt` would add a frame to each level.
                Arg::UserDefined(value) => value.fmt(writer),
                _ => arg.fmt(writer),
            }?;
        }
        write_piece(writer, &mut layout)
    }
}

#[inline]
fn has_user_defined(args: &[Arg<'_>]) -> bool {
    args.iter().any(|arg| matches!(arg, Arg::UserDefined(_)))
}

#[inline]
fn write_piece(writer: &mut Formatter<'_>, layout: &mut &str) -> fmt::Result {
    match layout::take_first(layout) {
        "" => Ok(()),
        piece => writer.write_str(piece),
    }
}

/// Not inlined, so that the buffer is not on the stack while a recursive `Display` runs.
#[inline(never)]
fn write_at_once(writer: &mut Formatter<'_>, mut layout: &str, args: &[Arg<'_>]) -> fmt::Result {
    write_all(stack_buffer!(LARGE, Overflow::to_writer(writer)), &mut layout, args).finish()
}

//! A hole's value in the form that the print loop takes, whatever its type and spec.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};
use core::mem::MaybeUninit;

use super::buffer::{Buffer, Overflow, SLACK, SMALL, Storage, stack_buffer};
use super::digits::decimal_len;
use super::{integer, text, unlikely};

/// The loop has code only for strings, integers and paths that have no spec. Every other value
/// brings its code in a trait object, so a program links only the formatters that it uses.
#[derive(Clone, Copy)]
pub enum Arg<'a> {
    Str(&'a str),
    Integer {
        negative: bool,
        magnitude: u64,
    },
    #[cfg(feature = "std")]
    Path(&'a std::path::Path),
    BuiltIn(&'a dyn Format),
    /// Its `Display` may fail, write elsewhere, recurse or never end.
    UserDefined(&'a dyn Display),
}

/// A guess at the length of a value that would have to be printed to be measured.
pub const UNKNOWN_LEN: usize = 24;

/// A value of a built-in type, together with its spec.
pub trait Format {
    fn write<'b>(&self, out: Buffer<'b>) -> Buffer<'b>;

    /// Enough bytes for the text, if that can be known, and not many more.
    fn expected_len(&self) -> usize {
        UNKNOWN_LEN
    }

    /// Appends the text to a string.
    fn push_to(&self, target: &mut String)
    where
        Self: Sized,
    {
        // Neither a built-in value nor a string returns an error.
        _ = self.write(stack_buffer!(SMALL, Overflow::to_string(target, None))).finish();
    }
}

impl Arg<'_> {
    #[inline(always)]
    pub(super) fn write<'b>(&self, mut out: Buffer<'b>) -> Buffer<'b> {
        match *self {
            Self::Str(text) if out.try_push_str(text) => out,
            Self::Integer { negative, magnitude }
                if integer::try_push_plain(&mut out, negative, magnitude) =>
            {
                out
            }
            Self::BuiltIn(value) => value.write(out),
            _ => {
                unlikely();
                self.write_out_of_line(out)
            }
        }
    }

    #[inline(never)]
    fn write_out_of_line<'b>(&self, out: Buffer<'b>) -> Buffer<'b> {
        match *self {
            Self::Str(text) => text::write_plain(out, text),
            Self::Integer { negative, magnitude } => integer::write_plain(out, negative, magnitude),
            #[cfg(feature = "std")]
            Self::Path(path) => text::write_path(out, path),
            Self::BuiltIn(value) => value.write(out),
            Self::UserDefined(value) => text::write_display(out, value),
        }
    }

    /// Enough bytes for the text, if that can be known, and not many more.
    pub(super) fn expected_len(&self) -> usize {
        match *self {
            Self::Str(text) => text.len(),
            Self::Integer { magnitude, .. } => 1 + decimal_len(magnitude),
            #[cfg(feature = "std")]
            Self::Path(path) => path.as_os_str().len(),
            Self::BuiltIn(value) => value.expected_len(),
            Self::UserDefined(_) => UNKNOWN_LEN,
        }
    }
}

/// The formatter must have no spec, since a user-defined value would apply that spec too.
impl Display for Arg<'_> {
    #[inline]
    fn fmt(&self, writer: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Str(text) => writer.write_str(text),
            Self::UserDefined(value) => value.fmt(writer),
            Self::Integer { negative, magnitude } => write_integer(writer, negative, magnitude),
            _ => write_buffered(writer, self),
        }
    }
}

/// An integer always fits a block, so this needs none of the setup for text that overflows.
#[inline(never)]
fn write_integer(writer: &mut Formatter<'_>, negative: bool, magnitude: u64) -> fmt::Result {
    let mut block = [MaybeUninit::uninit(); SLACK];
    let mut storage = Storage::new(&mut block, Overflow::none());
    let mut out = storage.buffer();
    assert!(integer::try_push_plain(&mut out, negative, magnitude));
    writer.write_str(out.parts().0)
}

/// Not inlined, so that the buffer is not on the stack while a recursive `Display` runs.
#[inline(never)]
fn write_buffered(writer: &mut Formatter<'_>, arg: &Arg<'_>) -> fmt::Result {
    arg.write_out_of_line(stack_buffer!(SMALL, Overflow::to_writer(writer))).finish()
}

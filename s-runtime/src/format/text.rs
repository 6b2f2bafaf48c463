//! Text that is padded, cut, escaped or indented.

use alloc::string::String;
use core::fmt::Display;

use super::buffer::{Buffer, Word, with_scratch};
use super::pad;
use crate::style::{Flag, Style};

#[inline(never)]
pub fn write_plain<'a>(mut out: Buffer<'a>, text: &str) -> Buffer<'a> {
    out.push_str(text);
    out
}

#[inline(never)]
pub fn write<'a>(mut out: Buffer<'a>, style: Style, text: &str) -> Buffer<'a> {
    let (text, len) =
        if is_short_ascii(text.as_bytes()) && text.len() <= style.precision_or(usize::MAX) {
            (text, text.len())
        } else {
            cut_and_count(text, style)
        };
    let after = pad::open(&mut out, style, Word::EMPTY, len);
    out.push_str(text);
    pad::fill(&mut out, style, after);
    out
}

/// The text that the precision keeps, and its length in characters.
#[inline(never)]
pub fn cut_and_count(mut text: &str, style: Style) -> (&str, usize) {
    if style.has(Flag::HasPrecision) {
        text = text.char_indices().nth(style.precision_or(0)).map_or(text, |(end, _)| &text[..end]);
    }
    (text, text.chars().count())
}

/// Looks at a few bytes at once, where `str::is_ascii` would loop over them.
#[inline(always)]
fn is_short_ascii(bytes: &[u8]) -> bool {
    let len = bytes.len();
    if cfg!(debug_assertions) || !matches!(len, 4..=16) {
        return false;
    }
    let four =
        |at: usize| u32::from_ne_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
    let step = len / 8 * 4;
    (four(0) | four(step) | four(len - 4 - step) | four(len - 4)) & 0x8080_8080 == 0
}

#[inline(never)]
pub fn write_display<'a>(mut out: Buffer<'a>, value: &dyn Display) -> Buffer<'a> {
    out.push_std(format_args!("{value}"));
    out
}

/// Pads the value's text itself, since a `Display` may ignore the width.
#[inline(never)]
pub fn write_styled_display<'a>(
    mut out: Buffer<'a>,
    style: Style,
    value: &dyn Display,
) -> Buffer<'a> {
    with_scratch(|text| {
        let mut text = write_display(text, value);
        if text.has_failed() {
            out.fail();
        }
        write(out, style, text.as_str())
    })
}

/// The text that an escaping function returned.
#[inline]
pub fn escaped<T: AsRef<str>>(result: &T) -> &str {
    result.as_ref()
}

/// `text` with `indent` before each line that is neither the first nor blank.
pub fn indented(text: &str, indent: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if !result.is_empty() && !line.trim().is_empty() {
            result.push_str(indent);
        }
        result.push_str(line);
    }
    result
}

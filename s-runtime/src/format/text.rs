//! Text that is padded, cut, escaped or indented.

use alloc::string::String;
use core::fmt::{self, Display, Write};

use super::buffer::{Buffer, with_scratch};
use super::pad::{self, Prefix};
use crate::style::{Flag, Style};

#[inline(never)]
pub fn write_plain(out: &mut Buffer<'_>, text: &str) {
    out.push_str(text);
}

#[inline(never)]
pub fn write(out: &mut Buffer<'_>, style: Style, mut text: &str) {
    if style.has(Flag::HasPrecision) {
        let cut = text.char_indices().nth(style.precision_or(0));
        text = cut.map_or(text, |(end, _)| &text[..end]);
    }
    let len = if is_short_ascii(text.as_bytes()) { text.len() } else { text.chars().count() };
    let after = pad::open(out, style, Prefix::NONE, len);
    out.push_str(text);
    pad::fill(out, style, after);
}

/// Looks at a few bytes at once, where `str::is_ascii` would loop over them.
#[inline(always)]
fn is_short_ascii(bytes: &[u8]) -> bool {
    let four =
        |at: usize| u32::from_ne_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
    let len = bytes.len();
    let step = len / 8 * 4;
    matches!(len, 4..=16)
        && (four(0) | four(step) | four(len - 4 - step) | four(len - 4)) & 0x8080_8080 == 0
}

/// Pads the value's text itself, since a `Display` may ignore the width.
#[inline(never)]
pub fn write_display(out: &mut Buffer<'_>, style: Style, value: &dyn Display) -> fmt::Result {
    with_scratch(|text| {
        write!(text, "{value}")?;
        write(out, style, text.as_str());
        Ok(())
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

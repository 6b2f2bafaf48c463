//! Writes a string as it is, padded and cut by a style, or quoted as by `Debug`.

use core::fmt::Display;

use super::buffer::{AsciiWord, Buffer, with_scratch};
use super::pad;
use crate::style::{Flag, Style};

#[inline(never)]
pub fn write_plain<'a>(mut out: Buffer<'a>, text: &str) -> Buffer<'a> {
    out.push_str(text);
    out
}

#[inline(never)]
pub fn write<'a>(mut out: Buffer<'a>, style: Style, text: &str) -> Buffer<'a> {
    let is_ascii = flagged(text.as_bytes(), |word| word) == 0;
    let (text, len) = if is_ascii && text.len() <= style.precision_or(usize::MAX) {
        (text, text.len())
    } else {
        cut_and_count(text, style)
    };
    let after = pad::open(&mut out, style, AsciiWord::EMPTY, len);
    out.push_str(text);
    pad::fill(&mut out, style, after);
    out
}

#[inline(never)]
pub fn write_plain_char(mut out: Buffer<'_>, value: char) -> Buffer<'_> {
    out.push_char(value);
    out
}

#[inline(never)]
pub fn write_char(out: Buffer<'_>, style: Style, value: char) -> Buffer<'_> {
    write(out, style, value.encode_utf8(&mut [0; 4]))
}

#[inline(never)]
pub fn write_display<'a>(mut out: Buffer<'a>, value: &dyn Display) -> Buffer<'a> {
    out.push_std(format_args!("{value}"));
    out
}

/// Writes a path as its `display()` does.
#[cfg(feature = "std")]
#[inline(never)]
pub fn write_path<'a>(mut out: Buffer<'a>, path: &std::path::Path) -> Buffer<'a> {
    // For a short path, a check for UTF-8 would take longer than all the rest of a call.
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_ascii = flagged(bytes, |word| word) == 0;
    let Some(last) = bytes.last_chunk().filter(|_| is_ascii) else {
        return write_display(out, &path.display());
    };
    let mut rest = bytes;
    while rest.len() > 8 {
        let Some((eight, later)) = rest.split_first_chunk() else { break };
        out.push_word(AsciiWord { ascii: u64::from_le_bytes(*eight), len: 8 });
        rest = later;
    }
    let len = rest.len();
    out.push_word(AsciiWord { ascii: u64::from_le_bytes(*last) >> (64 - 8 * len), len });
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

const ONES: u64 = u64::MAX / 0xff;

/// Tests a text eight bytes at a time. `flag` sets the top bit of each byte that it objects to, and
/// may see a byte twice. The result is zero only if the text is short and no byte is flagged.
#[inline(always)]
fn flagged(bytes: &[u8], flag: impl Fn(u64) -> u64) -> u64 {
    let len = bytes.len();
    let flags = match len {
        0 => 0,
        1..=3 => {
            let [first, middle, last] = [bytes[0], bytes[len / 2], bytes[len - 1]];
            flag(u64::from_ne_bytes([first, middle, last, first, first, first, first, first]))
        }
        // One arm for all these lengths, so that the branch is predictable.
        4..=16 => {
            let four =
                |at: usize| bytes[at..].first_chunk().map_or(0, |four| u32::from_ne_bytes(*four));
            let eight = |one, other| flag(u64::from(four(one)) << 32 | u64::from(four(other)));
            let step = len / 8 * 4;
            eight(0, step) | eight(len - 4 - step, len - 4)
        }
        17..=256 => {
            let eight =
                |eight: Option<&[u8; 8]>| eight.map_or(0, |eight| flag(u64::from_ne_bytes(*eight)));
            let words = bytes.chunks_exact(8).map(|chunk| eight(chunk.first_chunk()));
            words.fold(eight(bytes.last_chunk()), |all, flags| all | flags)
        }
        _ => u64::MAX,
    };
    flags & (0x80 * ONES)
}

/// Whether the string is short, and `Debug` would only put quotes around it.
#[inline(always)]
fn has_no_escapes(text: &str) -> bool {
    // Each term sets the top bit of a byte that `Debug` may escape. A borrow or a carry can set a
    // neighbour's too, but only beside such a byte.
    let may_escape = |word: u64| {
        let is = |byte: u8| (word ^ (u64::from(byte) * ONES)).wrapping_sub(ONES);
        word | word.wrapping_add(ONES) | word.wrapping_sub(0x20 * ONES) | is(b'"') | is(b'\\')
    };
    flagged(text.as_bytes(), may_escape) == 0
}

/// The length of the first line, with its line feed. `str::find` takes longer to start than this takes
/// for a whole line of code.
#[inline]
pub fn line_len(text: &str) -> usize {
    let mut rest = text.as_bytes();
    while let Some((eight, later)) = rest.split_first_chunk() {
        // The lowest bit that this sets is the top bit of the first line feed.
        let zeroed = u64::from_le_bytes(*eight) ^ (u64::from(b'\n') * ONES);
        let found = zeroed.wrapping_sub(ONES) & !zeroed & (0x80 * ONES);
        if found != 0 {
            return text.len() - rest.len() + found.trailing_zeros() as usize / 8 + 1;
        }
        rest = later;
    }
    let len_in_rest = rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |at| at + 1);
    text.len() - rest.len() + len_in_rest
}

/// Adds a string as `Debug` shows it.
#[inline(never)]
pub fn write_quoted<'a>(mut out: Buffer<'a>, text: &str) -> Buffer<'a> {
    // With that much room, no push can fail after another has been made.
    let is_pushed =
        has_no_escapes(text) && out.has_room(text.len() + 1) && try_push_in_quotes(&mut out, text);
    if is_pushed { out } else { write_escaped(out, text) }
}

#[inline(always)]
fn try_push_in_quotes(out: &mut Buffer<'_>, text: &str) -> bool {
    let quote = [AsciiWord::byte_if(true, b'"')];
    out.try_push_words(quote) && out.try_push_str(text) && out.try_push_words(quote)
}

#[cold]
fn write_escaped<'a>(mut out: Buffer<'a>, text: &str) -> Buffer<'a> {
    out.push_std(format_args!("{text:?}"));
    out
}

#[inline(always)]
pub fn of_bool(flag: bool) -> &'static str {
    if flag { "true" } else { "false" }
}

/// Pads or cuts the text that `print` writes.
#[inline]
pub fn write_after_printing<'a>(
    mut out: Buffer<'a>,
    style: Style,
    print: impl FnOnce(Buffer<'_>) -> Buffer<'_>,
) -> Buffer<'a> {
    with_scratch(|text| {
        let mut text = print(text);
        if text.has_failed() {
            out.fail();
        }
        write(out, style, text.as_str())
    })
}

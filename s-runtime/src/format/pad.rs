//! Writes what goes around a value's own text: a sign, a radix prefix, padding and thousands
//! separators.

use super::buffer::{AsciiWord, Buffer};
use crate::style::{Align, Flag, Style};

/// What a number starts with.
#[inline(always)]
pub fn sign(style: Style, negative: bool) -> AsciiWord {
    let plus = style.has(Flag::Plus);
    let space = style.has(Flag::Space);
    let otherwise = if plus { b'+' } else { b' ' };
    AsciiWord::byte_if(negative | plus | space, if negative { b'-' } else { otherwise })
}

/// A sign or none, then a radix mark such as `0x`.
#[inline(always)]
pub fn with_radix(sign: AsciiWord, letter: u8) -> AsciiWord {
    let mark = b'0' as u64 | (letter as u64) << 8;
    AsciiWord {
        ascii: if sign.len == 0 { mark } else { sign.ascii | mark << 8 },
        len: sign.len + 2,
    }
}

/// Writes the padding and the prefix that go before a text of `len` characters. Returns the number
/// of fill characters that go after that text.
#[inline(always)]
pub fn open(out: &mut Buffer<'_>, style: Style, prefix: AsciiWord, len: usize) -> usize {
    let width = style.width();
    let len = prefix.len + len;
    if width <= len {
        out.push_word(prefix);
        return 0;
    }
    let gap = width - len;
    let before = match style.align() {
        Align::Right => gap,
        Align::Left => 0,
        Align::Center => gap / 2,
        Align::Zeros => {
            out.push_word(prefix);
            out.push_repeated(b'0', gap);
            return 0;
        }
    };
    fill(out, style, before);
    out.push_word(prefix);
    gap - before
}

#[inline(always)]
pub fn fill(out: &mut Buffer<'_>, style: Style, count: usize) {
    if count > 0 {
        push_fill(out, style, count);
    }
}

/// Not inlined, because every formatter would get two copies.
#[inline(never)]
fn push_fill(out: &mut Buffer<'_>, style: Style, count: usize) {
    match style.fill() {
        ascii @ 0..0x80 => out.push_repeated(ascii as u8, count),
        other => {
            let fill = char::from_u32(other).unwrap_or(char::REPLACEMENT_CHARACTER);
            for _ in 0..count {
                out.push_char(fill);
            }
        }
    }
}

/// The length of `digits` digits, with the separators that the style asks for.
pub fn grouped_len(style: Style, digits: usize) -> usize {
    digits + if style.has(Flag::Grouped) { digits.saturating_sub(1) / 3 } else { 0 }
}

/// Writes a number of any size: `zeros` zeros, the `whole` digits grouped, then the `rest`.
pub fn write_number(
    out: &mut Buffer<'_>,
    style: Style,
    prefix: AsciiWord,
    zeros: usize,
    whole: &str,
    rest: &str,
) {
    let after = open(out, style, prefix, zeros + grouped_len(style, whole.len()) + rest.len());
    out.push_repeated(b'0', zeros);
    push_grouped(out, style, whole);
    out.push_str(rest);
    fill(out, style, after);
}

/// Adds digits, with the separators that the style asks for.
pub fn push_grouped(out: &mut Buffer<'_>, style: Style, digits: &str) {
    if !style.has(Flag::Grouped) || digits.is_empty() {
        return out.push_str(digits);
    }
    let (first, mut groups) = digits.split_at((digits.len() - 1) % 3 + 1);
    out.push_str(first);
    while let Some((group, later)) = groups.split_at_checked(3) {
        out.push_byte(b',');
        out.push_str(group);
        groups = later;
    }
}

//! A *layout* is all the literal text of a call, packed into one string constant.
//!
//! It has the piece of text before each hole, then the piece after the last hole, then padding.
//! Each piece starts with its length in bytes. That length is one byte, or [`LONG`] and four bytes
//! of seven bits each, so it is ASCII and the whole is a `str`.
//!
//! ```text
//! "Hello $name!"    gives    "\x06Hello \x01!                "
//! ```

use alloc::string::String;

/// Marks a length that does not fit one byte.
pub const LONG: u8 = 127;

/// A short piece is copied as a block of a fixed size. The padding makes that possible for the last
/// pieces too.
pub const BLOCK: usize = 16;

/// Packs pieces of less than 256 MiB each.
pub fn pack<'a>(pieces: impl IntoIterator<Item = &'a str>) -> String {
    let mut layout = String::new();
    for piece in pieces {
        if piece.len() < usize::from(LONG) {
            layout.push(char::from(piece.len() as u8));
        } else {
            layout.push(char::from(LONG));
            layout
                .extend([0, 7, 14, 21].map(|shift| char::from((piece.len() >> shift) as u8 & 127)));
        }
        layout.push_str(piece);
    }
    layout.push_str(&" ".repeat(BLOCK));
    layout
}

/// Whether a layout of this many bytes and pieces is too small to have a [`LONG`] one.
#[inline(always)]
pub const fn has_only_short_pieces(layout_len: usize, pieces: usize) -> bool {
    layout_len < LONG as usize + pieces + BLOCK
}

/// Removes the first piece from a layout, and returns that piece.
#[inline(always)]
pub fn take_first<'a>(layout: &mut &'a str) -> &'a str {
    let short = match layout.as_bytes().first() {
        Some(&len) if len < LONG => {
            layout.get(1..).and_then(|later| later.split_at_checked(len.into()))
        }
        _ => None,
    };
    let (piece, rest) = short.unwrap_or_else(|| split_long(layout));
    *layout = rest;
    piece
}

/// Takes a layout that starts with [`LONG`], and gives its first piece and the rest.
#[cold]
#[inline(never)]
fn split_long(layout: &str) -> (&str, &str) {
    let (digits, later) = layout[1..].split_at(4);
    let len = digits.bytes().rfold(0, |len, digit| len << 7 | u32::from(digit));
    later.split_at(len as usize)
}

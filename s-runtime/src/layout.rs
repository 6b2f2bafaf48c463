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
    // Unlike slicing, taking a character needs no check for a character's boundary.
    let mut later = layout.chars();
    let (piece, rest) = match later.next() {
        Some(len) if len < char::from(LONG) => later.as_str().split_at(len as usize),
        _ => split_long(later.as_str()),
    };
    *layout = rest;
    piece
}

/// Takes what follows a [`LONG`], and gives its piece and the rest.
#[cold]
fn split_long(text: &str) -> (&str, &str) {
    let (digits, later) = text.split_at(4);
    let len = digits.bytes().rfold(0, |len, digit| len << 7 | u32::from(digit));
    later.split_at(len as usize)
}

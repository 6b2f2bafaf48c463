//! Takes a path, and gives the file's text. It reads UTF-8, and UTF-16 that has a byte-order mark.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::Position;

#[derive(Debug)]
pub enum FileError {
    Io(io::Error),
    TooLarge,
    Encoding { at: Position, cause: String },
}

/// The fix for every [`FileError::Encoding`].
pub const ENCODING_FIX: &str = "save the file as UTF-8";

/// Reads UTF-8, or UTF-16 that has a byte-order mark. `limit` bounds the text's size in UTF-8.
pub fn read(path: &Path, limit: usize) -> Result<String, FileError> {
    read_with(File::open(path).map_err(FileError::Io)?, limit, decode)
}

/// As [`read`], for a caller that has another source, or knows more encodings.
pub fn read_with(
    input: impl Read,
    limit: usize,
    decode: impl FnOnce(&[u8]) -> Result<String, FileError>,
) -> Result<String, FileError> {
    // UTF-16 takes at most twice the bytes, and a device may never end.
    let too_many_bytes = 2 * limit + 4;
    let mut bytes = Vec::new();
    input.take(too_many_bytes as u64).read_to_end(&mut bytes).map_err(FileError::Io)?;
    if bytes.len() == too_many_bytes {
        return Err(FileError::TooLarge);
    }
    let text = decode(&bytes)?;
    if text.len() > limit { Err(FileError::TooLarge) } else { Ok(text) }
}

fn decode(bytes: &[u8]) -> Result<String, FileError> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(wrong_encoding("", "it is UTF-32")),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        _ => unmarked(bytes),
    }
}

fn unmarked(bytes: &[u8]) -> Result<String, FileError> {
    // UTF-16 without a mark is often valid UTF-8 too, with a zero byte beside each ASCII character.
    if bytes.windows(3).any(|three| matches!(three, [0, _, 0])) {
        return Err(wrong_encoding(
            "",
            "its zero bytes suggest UTF-16, but it has no byte-order mark",
        ));
    }
    utf8(bytes)
}

fn utf8(bytes: &[u8]) -> Result<String, FileError> {
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok(String::new()) };
    match chunk.invalid() {
        [] => Ok(chunk.valid().into()),
        [byte, ..] => {
            let why =
                format!("byte 0x{byte:02X} is not UTF-8 (it may be Latin-1 or another code page)");
            Err(wrong_encoding(chunk.valid(), &why))
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, FileError> {
    let pairs = bytes.chunks_exact(2);
    let odd_byte = pairs.remainder();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(wrong_encoding(&text, "its UTF-16 has half a surrogate pair")),
        }
    }
    match odd_byte {
        [] => Ok(text),
        _ => Err(wrong_encoding(&text, "its UTF-16 ends in the middle of a character")),
    }
}

fn wrong_encoding(read_so_far: &str, why: &str) -> FileError {
    FileError::Encoding {
        at: Position::START.after(read_so_far),
        cause: format!("the file's encoding cannot be read: {why}"),
    }
}

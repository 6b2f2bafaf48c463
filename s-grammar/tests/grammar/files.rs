//! A file's encoding and size.

use s_interp_grammar::Position;
use s_interp_grammar::file::{self, FileError};

fn read(bytes: &[u8], limit: usize) -> Result<String, FileError> {
    let saved = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&saved, bytes).unwrap();
    file::read(saved.path(), limit)
}

fn encodings(text: &str) -> [Vec<u8>; 4] {
    let marked = format!("\u{feff}{text}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.into(), marked.into()]
}

#[test]
fn every_encoding_is_read_up_to_the_limit() {
    for text in ["", "a\r\né😀\n", "plain text"] {
        for bytes in encodings(text) {
            assert_eq!(read(&bytes, text.len()).unwrap(), text);
        }
        for more in ["a", "€€€€€€€€€€€€"] {
            for bytes in encodings(&format!("{text}{more}")) {
                assert!(matches!(read(&bytes, text.len()), Err(FileError::TooLarge)), "{bytes:?}");
            }
        }
    }
}

#[test]
fn another_encoding_is_named_with_its_place() {
    for (bytes, part, line, column) in [
        (&b"a\nbc\xe9d"[..], "byte 0xE9 is not UTF-8", 2, 3),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32", 1, 1),
        (b"\0\0\xfe\xff\0\0\0a", "it is UTF-32", 1, 1),
        (b"a\0b\0", "no byte-order mark", 1, 1),
        (b"\xff\xfea\0\0\xd8", "half a surrogate pair", 1, 2),
        (b"\xff\xfea\0b", "in the middle of a character", 1, 2),
    ] {
        let Err(FileError::Encoding { at, cause }) = read(bytes, 100) else { panic!("{bytes:?}") };
        assert!(cause.contains(part), "{cause}");
        assert_eq!(at, Position { line, column });
    }
}

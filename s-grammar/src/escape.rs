//! Decodes one of Rust's string escapes.

/// Takes the text after a backslash, and gives the escape's character and its length there. A backslash at
/// the end of a line stands for no character.
pub fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let from_hex = |digits: &str| {
        let is_hex = digits.starts_with(|c: char| c.is_ascii_hexdigit());
        u32::from_str_radix(&digits.replace('_', ""), 16)
            .ok()
            .filter(|_| is_hex)
            .and_then(char::from_u32)
    };
    let (character, len) = match *text.as_bytes().first()? {
        b'n' => ('\n', 1),
        b'r' => ('\r', 1),
        b't' => ('\t', 1),
        b'0' => ('\0', 1),
        quoted @ (b'\\' | b'\'' | b'"') => (quoted.into(), 1),
        b'x' => (
            from_hex(text.get(1..3).filter(|two| !two.contains('_'))?).filter(char::is_ascii)?,
            3,
        ),
        b'u' => {
            let (digits, _) = text.strip_prefix("u{")?.split_once('}')?;
            (from_hex(digits)?, digits.len() + 3)
        }
        b'\n' | b'\r' => {
            return Some((
                None,
                text.len() - text.trim_start_matches([' ', '\t', '\n', '\r']).len(),
            ));
        }
        _ => return None,
    };
    Some((Some(character), len))
}

//! What a name is, and when two names are the same.

use std::borrow::Cow;

use s_interp_grammar::lex;
use unicode_normalization::UnicodeNormalization;

/// The length of the name, with its dots, that `text` starts with.
pub fn name_len(text: &str) -> usize {
    let mut len = lex::name_len(text);
    if len == 0 {
        return 0;
    }
    while let Some(member) = text[len..].strip_prefix('.') {
        match lex::word_len(member) {
            0 => break,
            member_len => len += 1 + member_len,
        }
    }
    len
}

/// Whether this character would become part of the name if it followed `$name`.
pub fn is_extended_by(character: char) -> bool {
    character == '#' || lex::word_len(character.encode_utf8(&mut [0; 4])) > 0
}

/// Two names are the same if they have the same key. An `é` may be saved as one character or as
/// two, and as in Rust, both spell the same name.
#[must_use]
pub fn key(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { Cow::Borrowed(name) } else { Cow::Owned(name.nfc().collect()) }
}

pub fn are_same(one: &str, other: &str) -> bool {
    key(one) == key(other)
}

/// Looks a name up where names are stored as the user gave them, and so not by their [`key`]. It
/// tries the name as it is, and then the two usual ways to save it.
#[inline(always)]
pub fn find<V>(name: &str, mut get: impl FnMut(&str) -> Option<V>) -> Option<V> {
    get(name).or_else(|| find_other_spelling(name, get))
}

#[cold]
fn find_other_spelling<V>(name: &str, mut get: impl FnMut(&str) -> Option<V>) -> Option<V> {
    if name.is_ascii() {
        return None;
    }
    let spellings = [key(name), name.nfd().collect()];
    spellings.iter().filter(|spelling| *spelling != name).find_map(|spelling| get(spelling))
}

/// Whether Mustache or Handlebars would read this as a section, a comment or an included file.
pub fn is_section_tag(name: &str) -> bool {
    name.starts_with(['#', '/', '^', '!', '>'])
}

pub const SECTION_FIX: &str = "choose the text beforehand, and give it as a value";

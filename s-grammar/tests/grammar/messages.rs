//! The helpers for an error's place and wording.

use s_interp_grammar::{ParseError, Position, closest, excerpt};

#[test]
fn a_position_counts_characters_and_every_kind_of_line_end() {
    let start = Position { line: 3, column: 5 };
    assert_eq!(start.after("é€"), Position { line: 3, column: 7 });
    for first in ["\n", "\r\n", "\r"] {
        for second in ["\n", "\r\n", "\r"] {
            let text = format!("ab{first}cd{second}éf");
            assert_eq!(start.after(&text), Position { line: 5, column: 3 }, "{text:?}");
        }
    }
}

#[test]
fn an_error_moves_with_its_text() {
    assert_eq!(ParseError::stray_backslash(3).moved(10).at, 13..14);
}

#[test]
fn a_suggestion_differs_in_at_most_a_third() {
    let known = ["total", "name", "number"];
    assert_eq!(closest("NMAE", known), Some("name"));
    assert_eq!(closest("nimbor", known), Some("number"));
    assert_eq!(closest("tutel", known), None);
}

#[test]
fn an_excerpt_is_one_short_visible_line() {
    assert_eq!(excerpt("a\n'é'\u{a0}e\u{301}\\"), "a 'é'\\u{a0}e\u{301}\\");
    let longest = "é".repeat(60);
    assert_eq!(excerpt(&longest), longest);
    assert_eq!(excerpt(&format!("{longest}a")), format!("{longest}…"));
}

#[test]
fn a_position_leads_back_to_its_offset() {
    let parts = ["", "é", "\n", "\r", "\r\n"];
    for choice in 0..parts.len().pow(4) {
        let text: String =
            (0..4).map(|place| parts[choice / parts.len().pow(place) % parts.len()]).collect();
        let offsets = text.char_indices().map(|(at, _)| at).chain([text.len()]);
        for at in
            offsets.filter(|&at| !(text[..at].ends_with('\r') && text[at..].starts_with('\n')))
        {
            assert_eq!(Position::START.after(&text[..at]).offset_in(&text), at, "{text:?}");
        }
    }
}

//! Takes a template's text, and gives its text, holes and markers as one flat list.
//!
//! ```text
//! "a${if c}$x${/if}"    gives    Text, Marker(If), Hole, Marker(EndIf)
//! ```

use s_interp_grammar::lex::{self, Token};
use s_interp_grammar::{
    Count, Dialect, Form, Hole, MarkerKind, ParseError, ParseErrorKind, Piece, Range, Scanner,
};

use super::blocks::BlockCheck;
use super::named::NamedValue;
use super::{escapes, rust};
use crate::args::Options;
use crate::source::Source;

const MAX_HOLES: usize = 10_000;

pub enum Item {
    Text(Range),
    Hole(Box<Hole>),
    Marker(Box<Marker>),
    /// The start of a line of the source. Only `lines` makes this and the next variant.
    Indentation(String),
    /// The end of a line that is dropped if it comes out blank. The range is its line break, if any.
    LineEnd(Range),
}

pub struct Marker {
    pub kind: MarkerKind,
    /// The marker, as the scanner gave it.
    pub hole: Hole,
    /// The index of its line, which `lines` sets.
    pub line: usize,
}

pub struct ItemScanner<'a> {
    pub options: &'a Options,
    pub named: &'a [NamedValue],
    /// The holes and markers that the call has had so far.
    pub count: usize,
}

impl ItemScanner<'_> {
    /// Adds the template's items to the list, up to the first error.
    pub fn scan(&mut self, source: &Source, items: &mut Vec<Item>) -> Result<(), ParseError> {
        let text = source.text();
        let dialect = &self.options.dialect;
        let mut scanner = scanner(text, dialect);
        let mut blocks = BlockCheck::new(text, dialect);
        loop {
            let from = scanner.offset();
            let piece = scanner.next_piece(&mut rust::is_complete);
            let Some(piece) = piece.map_err(|error| escapes::explain(source, from, error))? else {
                return blocks.end();
            };
            let hole = match piece {
                Piece::Text(at) => {
                    push_text(items, at);
                    continue;
                }
                Piece::Hole(hole) => hole,
                Piece::DefaultEnd(_) => unreachable!("the macros do not read the shell's syntax"),
            };
            self.count_one(&hole)?;
            if let Some(kind) = self.marker_kind(text, &hole, &blocks) {
                blocks.marker(kind, &hole)?;
                items.push(Item::Marker(Box::new(Marker { kind, hole, line: 0 })));
            } else {
                blocks.hole(&hole);
                items.push(Item::Hole(Box::new(hole)));
            }
        }
    }

    fn count_one(&mut self, hole: &Hole) -> Result<(), ParseError> {
        self.count += 1;
        if self.count <= MAX_HOLES {
            return Ok(());
        }
        let cause = format!("this call has more than {MAX_HOLES} holes and markers");
        let fix = "split the template over several calls";
        Err(ParseError::new(ParseErrorKind::Limit, hole.whole.clone(), cause, fix))
    }

    fn marker_kind(&self, text: &str, hole: &Hole, blocks: &BlockCheck<'_>) -> Option<MarkerKind> {
        if !matches!(hole.form, Form::Brace | Form::Delimited(_)) {
            return None;
        }
        let kind = rust::marker(&text[hole.code.clone()])?;
        let is_named_value = kind == MarkerKind::Else
            && !blocks.is_in_block()
            && self.named.iter().any(|named| named.name == "else");
        (!is_named_value).then_some(kind)
    }
}

/// The ranges of the text that are code in a hole, a marker or a spec, without the strings in that
/// code. It stops at an error, which the scan proper reports.
pub fn code_between_strings(text: &str, dialect: &Dialect) -> Vec<Range> {
    let mut scanner = scanner(text, dialect);
    let pieces = std::iter::from_fn(|| scanner.next_piece(&mut rust::is_complete).ok().flatten());
    let holes =
        pieces.filter_map(|piece| if let Piece::Hole(hole) = piece { Some(hole) } else { None });
    let mut ranges = Vec::new();
    for Hole { whole, spec, code, .. } in holes.take(MAX_HOLES) {
        let Some((spec, spec_range)) = spec else {
            push_between_strings(&mut ranges, text, whole.start, code);
            continue;
        };
        for count in [spec.width, spec.precision] {
            if let Some(Count::Computed(at)) = count {
                push_between_strings(&mut ranges, text, at.start, at);
            }
        }
        push_between_strings(&mut ranges, text, spec_range.end, code);
    }
    ranges
}

/// Adds the text from `start` to the end of `code`, without the strings in that code.
fn push_between_strings(ranges: &mut Vec<Range>, text: &str, mut start: usize, code: Range) {
    for (token, at, written) in lex::tokens(&text[code.clone()]) {
        if token == Token::Quoted {
            ranges.push(start..code.start + at);
            start = code.start + at + written.len();
        }
    }
    ranges.push(start..code.end);
}

fn scanner<'a>(text: &'a str, dialect: &'a Dialect) -> Scanner<'a> {
    Scanner::new(text, dialect).with_markers(|code| rust::marker(code).is_some())
}

/// The scanner may cut text anywhere, also between the two characters of a CRLF. This joins it again.
fn push_text(items: &mut Vec<Item>, at: Range) {
    match items.last_mut() {
        Some(Item::Text(earlier)) if earlier.end == at.start => earlier.end = at.end,
        _ => items.push(Item::Text(at)),
    }
}

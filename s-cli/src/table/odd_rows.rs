//! Finds the rows that look like totals, comments or footers, for a note. They are filled all the same,
//! since only the user knows whether a row named "Total" is data.

use super::reader::{Record, is_blank};
use crate::failure::Numbers;

/// A row that starts with one of these is odd.
const TOTALS: [&str; 7] = ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt"];
/// These need a colon after them.
const LABELS: [&str; 5] = ["source", "sources", "data source", "note", "notes"];

#[derive(Default)]
pub struct OddRows {
    odd: Numbers,
    /// The odd rows, if no full row follows. A row with few cells is a footer only at the end.
    odd_if_last: Numbers,
    /// The first row that is not odd.
    first_plain: Option<usize>,
    last_full: Option<usize>,
    /// Whether there has been an empty row since the last full one.
    is_after_gap: bool,
    /// The most words that the first cell of a full row has had.
    most_words: usize,
}

impl OddRows {
    pub fn see_empty_row(&mut self) {
        self.is_after_gap = true;
    }

    pub fn see(&mut self, number: usize, record: &Record, header: &[String]) {
        if is_odd(record, header) {
            self.odd.push(number);
            self.odd_if_last.push(number);
            return;
        }
        self.first_plain.get_or_insert(number);
        let words = record.cell(0).unwrap_or_default().split_ascii_whitespace().count();
        if !self.is_sparse(record, header, words) {
            self.most_words = self.most_words.max(words);
            self.last_full = Some(number);
            self.odd_if_last = self.odd;
            self.is_after_gap = false;
        } else if self.last_full.is_some() {
            self.odd_if_last.push(number);
        }
    }

    /// `words` is the number of words in the record's first cell.
    fn is_sparse(&self, record: &Record, header: &[String], words: usize) -> bool {
        let has_one_cell = record.cells().skip(1).all(is_blank);
        if record.width() < header.len() {
            return has_one_cell || self.is_after_gap;
        }
        // A spreadsheet pads a footer with empty cells. But `New York,,` is an ordinary row, so only a
        // gap or a whole sentence marks one.
        has_one_cell && header.len() > 2 && (self.is_after_gap || words > self.most_words + 2)
    }

    pub fn note(&self, table_name: &str) -> Option<String> {
        let odd = &self.odd_if_last;
        let (rows, them) = match odd.count() {
            0 => return None,
            1 => (format!("row {odd} of {table_name} looks"), "it is"),
            _ => (format!("rows {odd} of {table_name} each look"), "they are"),
        };
        let example = match self.first_plain.zip(self.last_full) {
            Some((first, last)) if !odd.first().iter().any(|row| (first..=last).contains(row)) => {
                format!(", as in `--rows {first}-{last}`")
            }
            _ => " with `--rows`".to_owned(),
        };
        Some(format!(
            "{rows} like a total, a comment or a footer, and {them} filled like any other; \
            if that is wrong, edit the table, or choose the rows{example}"
        ))
    }
}

fn is_odd(record: &Record, header: &[String]) -> bool {
    let first = record.cells().find(|cell| !is_blank(cell)).unwrap_or_default().trim_ascii();
    // A full row that starts with `#fff` or `#12` is data.
    if let Some(rest) = first.strip_prefix('#') {
        return record.width() < header.len() || rest.starts_with([' ', '#']);
    }
    if first.contains("---") && first.bytes().all(|byte| b"-+:| ".contains(&byte)) {
        return true;
    }
    let is_one_of =
        |words: &[&str], text: &str| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if let Some(colon) = first.bytes().position(|byte| byte == b':') {
        let label = first[..colon].trim_ascii_end();
        return is_one_of(&TOTALS, label) || is_one_of(&LABELS, label);
    }
    is_one_of(&TOTALS, first) || repeats_header(record, header)
}

fn repeats_header(record: &Record, header: &[String]) -> bool {
    header.len() > 1 && record.cells().eq(header)
}

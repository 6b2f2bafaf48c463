//! Takes the start of a table, and works out its separator and which of its records is the header.
//!
//! A file marks neither. The best evidence is the names that the template needs, so the header is
//! the record that has the most of those.

use std::cmp::Reverse;

/// How many records at the start may be titles or empty.
const MAX_SKIPPED: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    pub separator: u8,
    /// The number of records before the header.
    pub skipped: usize,
}

pub fn reader<R: std::io::Read>(input: R, separator: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(input)
}

/// `separators` are in order of preference. The result is `None` if all the cells are empty.
pub fn guess(start: &str, separators: [u8; 3], is_wanted: &dyn Fn(&str) -> bool) -> Option<Layout> {
    // Excel writes and reads a first line such as `sep=;`.
    let named = match start.as_bytes() {
        [b's', b'e', b'p', b'=', separator @ ..0x80, b'\r' | b'\n', ..] => Some(*separator),
        _ => None,
    };
    let mut best = None;
    for (preference, separator) in separators.into_iter().enumerate() {
        let separator = named.unwrap_or(separator);
        let mut widest_before = 0;
        let mut has_wanted_before = false;
        let records = reader(start.as_bytes(), separator).into_records().map_while(Result::ok);
        for (skipped, record) in records.enumerate().take(MAX_SKIPPED + 1).skip(named.iter().len())
        {
            let width = record.iter().filter(|cell| !is_blank(cell, &separators)).count();
            let wanted = record.iter().filter(|cell| is_wanted(cell)).count();
            // A title has fewer cells than the header. So a row of data cannot win because its
            // cells happen to be names, unless the table has only one column.
            let is_first_of_one_column = wanted > 0 && widest_before <= 1 && !has_wanted_before;
            // Without any name to go by, only a single cell counts as a title.
            let is_wider = width > widest_before && (wanted > 0 || widest_before <= 1);
            if is_wider || is_first_of_one_column {
                let rank = (
                    wanted,
                    width > 1,
                    Reverse(if wanted > 0 { 0 } else { skipped }),
                    width,
                    Reverse(preference),
                );
                if best.is_none_or(|(best_rank, _)| rank > best_rank) {
                    best = Some((rank, Layout { separator, skipped }));
                }
            }
            widest_before = widest_before.max(width);
            has_wanted_before = has_wanted_before || wanted > 0;
        }
    }
    best.map(|(_, layout)| layout)
}

/// Under the wrong separator, an empty row such as `;;` is one cell.
fn is_blank(cell: &str, separators: &[u8]) -> bool {
    cell.trim().bytes().all(|byte| separators.contains(&byte))
}

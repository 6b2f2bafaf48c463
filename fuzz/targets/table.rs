//! The command's reader of tables. Any text gives records, which are the csv crate's unless one has a
//! bad quote. A table that the csv crate wrote, under a title or not, is recognised whatever its cells hold.

#![no_main]

#[path = "../../s-cli/src/table/layout.rs"]
mod layout;
#[path = "../../s-cli/src/table/reader.rs"]
#[allow(dead_code, reason = "only the command's messages read some fields")]
mod reader;

use std::io::BufReader;

use layout::{Known, Name};
use reader::{Dialect, Form, Reader, Record, Spaces};

const NOTHING_KNOWN: Known =
    Known { separator: None, header_line: None, has_quotes: true, has_decimal_comma: false };

type Rows = Vec<Vec<String>>;

fn name_of(cell: &str) -> Option<Name> {
    let index = ["a", "b"].iter().position(|name| *name == cell)?;
    Some(Name { index, needs_column: true, is_in_environment: false })
}

/// The rows that are not blank, from this line on. `None` if one has a bad quote, or is too large.
fn read(text: &str, dialect: Dialect, line: usize, spaces: Spaces) -> Option<Rows> {
    // A small buffer cuts characters and line ends in two.
    let mut reader = Reader::new(BufReader::with_capacity(3, text.as_bytes()), dialect);
    reader.spaces = spaces;
    reader.skip_to_line(line).unwrap();
    let mut record = Record::default();
    let mut rows = Vec::new();
    while reader.read(&mut record).unwrap() {
        if record.is_too_large || !record.bad_quotes.is_empty() {
            return None;
        }
        if !record.is_blank() {
            assert_ne!(Spaces::shown_by(&record), Spaces::Unknown);
            rows.push(record.cells().map(str::to_owned).collect());
        }
    }
    Some(rows)
}

fn read_with_csv(text: &str, dialect: Dialect) -> Rows {
    let reader = csv::ReaderBuilder::new()
        .delimiter(dialect.separator as u8)
        .quoting(dialect.has_quotes)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let rows = reader.into_records().map(|row| row.unwrap().iter().map(str::to_owned).collect());
    rows.filter(|row: &Vec<String>| !row.concat().trim().is_empty()).collect()
}

fn check_any_text(text: &str, dialect: Dialect) {
    if let Some(guess) = layout::guess(text.as_bytes(), NOTHING_KNOWN, &name_of) {
        let rows = read(text, guess.dialect, guess.header_line, Spaces::Unknown);
        assert!(rows.is_none_or(|rows| !rows.is_empty()));
    }
    read(text, dialect, 1, Spaces::Padding);
    read(text, Dialect { separator: ' ', form: Form::Aligned, ..dialect }, 1, Spaces::Text);
    // The csv crate has no rule for a space beside a quote, and it drops a byte-order mark.
    let is_comparable =
        !(text.contains(" \"") || text.contains("\" ") || text.starts_with('\u{feff}'));
    if let Some(rows) = read(text, dialect, 1, Spaces::Text).filter(|_| is_comparable) {
        assert_eq!(rows, read_with_csv(text, dialect));
    }
}

fn check_written(rows: &[[&str; 3]], separator: u8, titles: usize) {
    let mut writer =
        csv::WriterBuilder::new().delimiter(separator).from_writer(b"A title\n".repeat(titles));
    for row in [["a", "b", "other"]].iter().chain(rows) {
        writer.write_record(row).unwrap();
    }
    let table = String::from_utf8(writer.into_inner().unwrap()).unwrap();
    let guess = layout::guess(table.as_bytes(), NOTHING_KNOWN, &name_of).unwrap();
    assert_eq!((guess.dialect.separator, guess.header_line), (separator.into(), titles + 1));
    if guess.dialect.form == Form::Markdown {
        // Only a first row of dashes may make it so, and the csv crate does not read Markdown.
        assert!(rows[0].iter().all(|cell| cell.contains('-')));
        return;
    }
    let rows = read(&table, guess.dialect, guess.header_line, Spaces::Text);
    assert_eq!(rows.unwrap(), read_with_csv(&table, guess.dialect)[titles..]);
}

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<[&str; 3]>, &str)| {
    let (choice, rows, text) = input;
    let separator = b",;\t|"[usize::from(choice) % 4];
    check_any_text(
        text,
        Dialect { separator: separator.into(), has_quotes: choice & 0x30 != 0, form: Form::Plain },
    );
    check_written(&rows, separator, usize::from(choice >> 7));
});

//! Takes a table as a spreadsheet saves it, and gives its header and the cells of each row. Only one
//! row is in memory at a time.

mod columns;
mod decimal_comma;
mod layout;
mod odd_rows;
mod quotes;
mod reader;
mod widths;

use std::borrow::Cow;
use std::collections::HashMap;
use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use crate::arguments::FillArguments;
use crate::engine::name_key;
use crate::failure::{Failure, Numbers, Result, say_note};
use crate::input::{self, Decoded};
use crate::progress::Progress;
use crate::values::Environment;
pub use columns::{Columns, ROW, relaxed};
use layout::{Known, Layout, Name};
use odd_rows::OddRows;
use quotes::Quotes;
pub use reader::is_blank;
use reader::{Form, Reader, Record, Spaces};
use widths::Widths;

/// How much of a table is searched for the header.
const MAX_START_SIZE: u64 = 1 << 20;

pub type Cell<'a> = Cow<'a, str>;

pub struct Table<'a> {
    pub name: String,
    pub columns: Columns,
    arguments: &'a FillArguments,
    file: File,
    layout: Layout,
}

impl<'a> Table<'a> {
    /// `names` are those that are to be filled. `all_names` also has those that `--only` leaves out,
    /// which still help to find the header.
    pub fn open(
        path: &Path,
        arguments: &'a FillArguments,
        names: &[&str],
        all_names: &[&str],
        environment: &Environment,
    ) -> Result<Self> {
        let name = input::name_of(path);
        let file = input::open_rereadable(path)?;
        let layout = find_layout(&name, &file, arguments, all_names, environment)?;
        let mut table = Self { name, columns: Columns::default(), arguments, file, layout };
        let (_, record) = table.start_reading()?;
        let header: Vec<_> = record.cells().map(str::to_owned).collect();
        table.note_other_headers();
        table.columns = Columns::of(&table.name, &header, names, |name| is_set(arguments, name))?;
        Quotes::new(&table.name, &table.columns).check(&record, true, &"the header")?;
        Ok(table)
    }

    /// Calls `work` with the number of each row, and its cells in the order of [`Columns::names`].
    /// Returns the notes about the rows.
    pub fn for_each_row(
        &self,
        mut progress: Progress,
        mut work: impl FnMut(usize, &[Cell<'_>]) -> Result<()>,
    ) -> Result<Vec<String>> {
        let header = &self.columns.header;
        let chosen = self.arguments.rows.clone().unwrap_or(1..=usize::MAX);
        let (mut reader, mut record) = self.start_reading()?;
        let mut quotes = Quotes::new(&self.name, &self.columns);
        let mut widths = Widths::new(&self.name, header, self.layout.dialect);
        let mut odd_rows = OddRows::default();
        let mut number = 0;
        // Later rows can still show that a dropped cell was no separator at the end of a row.
        while (number < *chosen.end() || widths.shortened_row.is_some())
            && self.read(&mut reader, &mut record)?
        {
            let is_chosen = chosen.contains(&(number + 1));
            if number < *chosen.end() {
                quotes.check(&record, is_chosen, &format_args!("row {}", number + 1))?;
            }
            if record.is_blank() {
                odd_rows.see_empty_row();
                continue;
            }
            number += 1;
            widths.check(number, &record, is_chosen)?;
            if !is_chosen {
                continue;
            }
            odd_rows.see(number, &record, header);
            self.columns
                .read_row(number, &record, self.arguments.decimal_comma)
                .and_then(|cells| work(number, &cells))
                .map_err(|failure| {
                    failure.note(format_args!("in row {number} of {}", self.name))
                })?;
            progress.update(|| position(&self.file));
        }
        if self.arguments.rows.is_some() && number < *chosen.start() {
            let cause = format!("it has no row {}, but only {number}", chosen.start());
            return Err(Failure::new(&self.name, cause, "change `--rows`"));
        }
        let no_row = (number == 0).then(|| {
            format!(
                "{} has no row under its header, line {}, so nothing is filled",
                self.name, self.layout.header_line
            )
        });
        Ok([no_row, widths.note(), odd_rows.note(&self.name)].into_iter().flatten().collect())
    }

    /// A reader that is past the header, and the header.
    fn start_reading(&self) -> Result<(Reader<Decoded<&File>>, Record)> {
        let mut header = Record::default();
        let start = Decoded::new(&self.file, self.arguments.template.encoding).and_then(|text| {
            let mut reader = Reader::new(text, self.layout.dialect);
            reader.skip_to_line(self.layout.header_line).map(|()| reader)
        });
        let mut reader = start.map_err(|error| input::read_failure(&self.name, 1, &error))?;
        self.read(&mut reader, &mut header)?;
        if self.layout.dialect.form == Form::Markdown {
            // This is the line of dashes.
            self.read(&mut reader, &mut Record::default())?;
        }
        reader.spaces = Spaces::shown_by(&header);
        Ok((reader, header))
    }

    fn read(&self, reader: &mut Reader<Decoded<&File>>, record: &mut Record) -> Result<bool> {
        reader
            .read(record)
            .map_err(|error| input::read_failure(&self.name, reader.line_number + 1, &error))
    }

    fn note_other_headers(&self) {
        let note = |doubt: String| {
            say_note(format_args!(
                "the header of {} seems to be line {}, {doubt}; `--header-line` names the header's line",
                self.name, self.layout.header_line
            ));
        };
        let mut lines = Numbers::default();
        self.layout.skipped_rows.iter().for_each(|&line| lines.push(line));
        match lines.count() {
            0 => {}
            1 => note(format!("so line {lines} is skipped, although it could be a row")),
            _ => note(format!("so lines {lines} are skipped, although they could be rows")),
        }
        if let Some(line) = self.layout.rival_line {
            note(format!("but line {line} has the template's names too, and is filled as a row"));
        }
    }
}

fn is_set(arguments: &FillArguments, name: &str) -> bool {
    arguments.set.iter().any(|(given, _)| name_key(given) == name_key(name))
}

fn find_layout(
    name: &str,
    file: &File,
    arguments: &FillArguments,
    names: &[&str],
    environment: &Environment,
) -> Result<Layout> {
    let mut start = Vec::new();
    Decoded::new(file, arguments.template.encoding)
        .and_then(|text| text.take(MAX_START_SIZE).read_to_end(&mut start))
        .map_err(|error| {
            input::read_failure(name, input::line_after(&String::from_utf8_lossy(&start)), &error)
        })?;
    let describe = |(index, &name): (usize, &&str)| {
        let is_constant = name == "pi" && arguments.template.syntax.has_arithmetic();
        let needs_column = !(name == ROW || is_constant || is_set(arguments, name));
        (
            relaxed(name),
            Name { index, needs_column, is_in_environment: environment.get(name).is_some() },
        )
    };
    let names: HashMap<_, _> = names.iter().enumerate().map(describe).collect();
    let known = Known {
        separator: arguments.separator,
        header_line: arguments.header_line,
        has_quotes: !arguments.no_quotes,
        has_decimal_comma: arguments.decimal_comma,
    };
    let layout = layout::guess(&start, known, &|cell| names.get(&relaxed(cell)).copied());
    layout.ok_or_else(|| match known.header_line {
        Some(line) => {
            let cause = format!("line {line} is empty, or is not within the table's first MiB");
            Failure::new(name, cause, "change `--header-line`")
        }
        None => Failure::new(name, "the table is empty", "start it with a row of column names"),
    })
}

/// The bytes that have been read, and the file's size.
fn position(mut file: &File) -> (u64, u64) {
    (file.stream_position().unwrap_or(0), file.metadata().map_or(0, |metadata| metadata.len()))
}

#[cfg(test)]
mod tests {
    use std::io::{SeekFrom, Write};

    use super::*;

    #[test]
    fn progress_is_measured_in_bytes_of_the_file() {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(b"a,b\n1,2\n").unwrap();
        file.seek(SeekFrom::Start(4)).unwrap();
        assert_eq!(position(&file), (4, 8));
    }
}

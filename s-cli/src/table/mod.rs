//! Takes a CSV or TSV file as a spreadsheet saves it, and gives its header and its rows. Only one
//! row is in memory at a time.

mod layout;

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use csv::StringRecord;
use encoding_rs::Encoding;

use crate::arguments::FillArguments;
use crate::failure::{Failure, Result, say};
use crate::input::{self, Decoded};
use crate::progress::Progress;
use layout::Layout;

const MAX_ROW_SIZE: u64 = 16 << 20;

/// A last line that is added to every table. The csv crate lets a quote that is never closed take
/// in the rest of the file, and this line then arrives inside that cell. No input has a zero byte.
const END_LINE: &str = "\n\0";

pub struct Table {
    pub name: String,
    pub header: Vec<String>,
    file: File,
    encoding: Option<&'static Encoding>,
    layout: Layout,
    has_noted_total: Cell<bool>,
}

type Reader<'a> = csv::Reader<io::Take<io::Chain<Decoded<&'a File>, &'static [u8]>>>;

impl Table {
    /// `is_wanted` tells whether a column of some name would serve a hole.
    pub fn open(
        path: &Path,
        arguments: &FillArguments,
        is_wanted: &dyn Fn(&str) -> bool,
    ) -> Result<Self> {
        let name = path.display().to_string();
        let encoding = arguments.template.encoding;
        let failed = |error| input::read_failure(&name, &error);
        let file = rereadable(input::open(path)?).map_err(failed)?;
        let mut start = Vec::new();
        Decoded::new(&file, encoding)
            .and_then(|text| text.take(1 << 20).read_to_end(&mut start))
            .map_err(failed)?;
        // In a table of one column, only the preference decides whether `1,5` is one cell.
        let separators = if arguments.decimal_comma { *b";\t," } else { *b",;\t" };
        let layout = layout::guess(&String::from_utf8_lossy(&start), separators, is_wanted)
            .ok_or_else(|| {
                Failure::new(&name, "the table is empty", "start it with a row of column names")
            })?;
        let mut table = Self {
            name,
            header: Vec::new(),
            file,
            encoding,
            layout,
            has_noted_total: Cell::new(false),
        };
        table.header = table.start_reading()?.1.iter().map(str::to_owned).collect();
        Ok(table)
    }

    /// Calls `work` with the number and the cells of each row that is not empty, and returns the
    /// number of such rows. A short row has fewer cells than the header.
    pub fn for_each_row(
        &self,
        mut progress: Progress,
        mut work: impl FnMut(usize, &StringRecord) -> Result<()>,
    ) -> Result<usize> {
        let (mut reader, mut record) = self.start_reading()?;
        let mut rows = 0;
        // A table that is typed by hand often has a space after each separator.
        let is_padded =
            self.header.len() > 1 && self.header[1..].iter().all(|name| name.starts_with(' '));
        let mut is_total = false;
        while self.read(&mut reader, &mut record, &|| format!("{}, row {}", self.name, rows + 1))? {
            if record.iter().all(|cell| cell.trim_start().is_empty()) {
                continue;
            }
            rows += 1;
            if is_padded {
                record = self.without_padding(&record, rows)?;
            }
            let first =
                record.iter().map(str::trim).find(|cell| !cell.is_empty()).unwrap_or_default();
            is_total = ["total", "totals", "grand total", "sum"]
                .iter()
                .any(|word| word.eq_ignore_ascii_case(first));
            if record.len() > self.header.len() {
                let cause = format!(
                    "it has {} cells, but the header has {}",
                    record.len(),
                    self.header.len()
                );
                let fix = "put a cell that holds the separator in double quotes, or name the extra column";
                return Err(Failure::new(format_args!("{}, row {rows}", self.name), cause, fix));
            }
            work(rows, &record)
                .map_err(|failure| failure.note(format_args!("in row {rows} of {}", self.name)))?;
            progress.update(|| position(reader.get_ref().get_ref().get_ref().0.input()));
        }
        if is_total && !self.has_noted_total.replace(true) {
            say(format_args!(
                "note: row {rows} of {} looks like a total, and is filled like any other; remove it if it is one",
                self.name
            ));
        }
        Ok(rows)
    }

    fn without_padding(&self, record: &StringRecord, row: usize) -> Result<StringRecord> {
        if record.iter().any(|cell| cell.starts_with(' ') && cell.trim_start().starts_with('"')) {
            let cause = "a quote after a space does not start a quoted cell";
            return Err(Failure::new(
                format_args!("{}, row {row}", self.name),
                cause,
                "remove the space before it",
            ));
        }
        Ok(record.iter().map(|cell| cell.trim_start_matches(' ')).collect())
    }

    /// A reader that is past the header, and the header.
    fn start_reading(&self) -> Result<(Reader<'_>, StringRecord)> {
        let text = (&self.file).rewind().and_then(|()| Decoded::new(&self.file, self.encoding));
        let text = text.map_err(|error| input::read_failure(&self.name, &error))?;
        let mut reader =
            layout::reader(text.chain(END_LINE.as_bytes()).take(0), self.layout.separator);
        let mut header = StringRecord::new();
        for _ in 0..=self.layout.skipped {
            self.read(&mut reader, &mut header, &|| format!("{}, the header", self.name))?;
        }
        Ok((reader, header))
    }

    /// Reads one record. Returns `false` at the end of the table.
    fn read(
        &self,
        reader: &mut Reader<'_>,
        record: &mut StringRecord,
        place: &dyn Fn() -> String,
    ) -> Result<bool> {
        // This stops the reading soon after the limit, however long the row is.
        reader.get_mut().set_limit(2 * MAX_ROW_SIZE);
        let result = reader.read_record(record);
        if reader.get_ref().limit() == 0
            || (record.as_slice().len() + record.len()) as u64 > MAX_ROW_SIZE + 1
        {
            let cause = format!("it is larger than {} MiB", MAX_ROW_SIZE >> 20);
            return Err(Failure::new(
                place(),
                cause,
                "check that each of its quotes is closed, or split it",
            ));
        }
        let has_record = result.map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => input::read_failure(&self.name, &error),
            other => Failure::new(
                place(),
                format_args!("cannot read it: {other:?}"),
                "save the table again",
            ),
        })?;
        if record.as_slice().ends_with(END_LINE) {
            return Err(Failure::new(
                place(),
                "a quote is never closed",
                "close it; inside a cell, write a quote twice",
            ));
        }
        Ok(has_record && record.as_slice() != &END_LINE[1..])
    }
}

/// A pipe can be read only once, so it is copied to a temporary file.
fn rereadable(mut file: File) -> io::Result<File> {
    if file.rewind().is_ok() {
        return Ok(file);
    }
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut file, &mut copy)?;
    copy.rewind().map(|()| copy)
}

/// The bytes that have been read, and the file's size.
fn position(mut file: &File) -> (u64, u64) {
    (file.stream_position().unwrap_or(0), file.metadata().map_or(0, |metadata| metadata.len()))
}

//! Takes a table's text, and gives one record at a time. A record is a line, or several lines where a
//! quoted cell has line breaks.
//!
//! The csv crate reads `"Big" Jim` as `Big Jim` and cannot tell that it did, which is why this exists.

use std::io::{self, BufRead};

pub const MAX_RECORD_SIZE: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dialect {
    pub separator: char,
    pub has_quotes: bool,
}

/// What the spaces at the start of a cell are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spaces {
    /// They are kept, so that the header can show which of the other two the table has.
    Unknown,
    Padding,
    /// They are kept, unless a quoted cell follows. ` "Big" Jim` is not one.
    Text,
}

impl Spaces {
    /// A table that is typed by hand often has a space after each separator, in the header too.
    pub fn shown_by(header: &Record) -> Self {
        let mut names = header.cells().skip(1).filter(|name| !name.is_empty()).peekable();
        let is_padded = names.peek().is_some() && names.all(|name| name.starts_with(' '));
        if is_padded { Self::Padding } else { Self::Text }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    TextAfterQuote { opening_line: usize, closing_line: usize },
    UnclosedQuote { line: usize },
    TooLarge,
}

#[derive(Debug, Default)]
pub struct Record {
    /// The cells, with nothing between them.
    text: String,
    cell_ends: Vec<u32>,
    /// The line that the record starts on, from 1.
    pub line: usize,
    /// The first one. It is not an error here, because a title or a wrong guess may have one.
    pub flaw: Option<Flaw>,
}

impl Record {
    pub fn width(&self) -> usize {
        self.cell_ends.len()
    }

    #[inline]
    pub fn cell(&self, index: usize) -> Option<&str> {
        let end = *self.cell_ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.cell_ends[before]);
        Some(&self.text[start as usize..end as usize])
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).filter_map(|index| self.cell(index))
    }

    pub fn is_blank(&self) -> bool {
        is_blank(&self.text)
    }

    /// As it would be written without quotes.
    fn size(&self) -> usize {
        self.text.len() + self.cell_ends.len().saturating_sub(1)
    }
}

#[inline]
pub fn is_blank(cell: &str) -> bool {
    cell.chars().all(char::is_whitespace)
}

pub struct Reader<R> {
    input: R,
    dialect: Dialect,
    pub spaces: Spaces,
    /// The current line, with its line break.
    line: String,
    /// Where that line break starts.
    line_end: usize,
    pub line_number: usize,
}

impl<R: BufRead> Reader<R> {
    /// Quotes can double the size of a record. Reading stops there, however long the line is.
    const MAX_LINE_SIZE: usize = 2 * MAX_RECORD_SIZE;

    pub fn new(input: R, dialect: Dialect) -> Self {
        Self {
            input,
            dialect,
            spaces: Spaces::Unknown,
            line: String::new(),
            line_end: 0,
            line_number: 0,
        }
    }

    /// Makes the next record start on this line. Quotes in the lines before it have no meaning.
    pub fn skip_to_line(&mut self, line: usize) -> io::Result<()> {
        while self.line_number + 1 < line && self.next_line()? {}
        Ok(())
    }

    /// Returns `false` at the end of the table.
    pub fn read(&mut self, record: &mut Record) -> io::Result<bool> {
        record.text.clear();
        record.cell_ends.clear();
        record.flaw = None;
        if !self.next_line()? {
            return Ok(false);
        }
        record.line = self.line_number;
        let mut start = 0;
        loop {
            let end = self.read_cell(start, record)?;
            record.cell_ends.push(record.text.len() as u32);
            if record.size() > MAX_RECORD_SIZE || self.line.len() > Self::MAX_LINE_SIZE {
                record.flaw = Some(Flaw::TooLarge);
                return Ok(true);
            }
            if end >= self.line_end {
                return Ok(true);
            }
            start = end + self.dialect.separator.len_utf8();
        }
    }

    /// Takes the cell's start in the current line. Gives its end in the line that is current then.
    fn read_cell(&mut self, start: usize, record: &mut Record) -> io::Result<usize> {
        let after_spaces = self.after_spaces(start);
        if !self.opens_quotes(start, after_spaces) {
            let start = if self.spaces == Spaces::Padding { after_spaces } else { start };
            return Ok(self.read_unquoted(start, record));
        }
        if self.spaces == Spaces::Unknown {
            record.text += &self.line[start..after_spaces];
        }
        let opening_line = self.line_number;
        let Some(after_quote) = self.read_quoted(after_spaces + 1, record)? else {
            record.flaw.get_or_insert(Flaw::UnclosedQuote { line: opening_line });
            return Ok(self.line.len());
        };
        if let Some(end) = self.end_of_cell(after_quote) {
            return Ok(end);
        }
        let closing_line = self.line_number;
        record.flaw.get_or_insert(Flaw::TextAfterQuote { opening_line, closing_line });
        Ok(self.read_unquoted(after_quote, record))
    }

    fn read_unquoted(&self, start: usize, record: &mut Record) -> usize {
        let rest = &self.line[start..self.line_end];
        let len = match u8::try_from(self.dialect.separator) {
            // In a short cell, this is much faster than a search for any character.
            Ok(separator @ ..0x80) => rest.bytes().position(|byte| byte == separator),
            _ => rest.find(self.dialect.separator),
        };
        let len = len.unwrap_or(rest.len());
        record.text += &rest[..len];
        start + len
    }

    /// Gives the place after the closing quote, if there is one within the limit.
    fn read_quoted(&mut self, mut start: usize, record: &mut Record) -> io::Result<Option<usize>> {
        loop {
            let closing = self.closing_quote(start);
            let inside = &self.line[start..closing.unwrap_or(self.line.len())];
            let mut pieces = inside.split("\"\"");
            record.text.extend(pieces.next());
            record.text.extend(pieces.flat_map(|piece| ["\"", piece]));
            if let Some(closing) = closing {
                return Ok(Some(closing + 1));
            }
            if record.size() > MAX_RECORD_SIZE || !self.next_line()? {
                return Ok(None);
            }
            start = 0;
        }
    }

    fn opens_quotes(&self, start: usize, after_spaces: usize) -> bool {
        if !(self.dialect.has_quotes && self.line.as_bytes().get(after_spaces) == Some(&b'"')) {
            return false;
        }
        if start == after_spaces || self.spaces == Spaces::Padding {
            return true;
        }
        self.closing_quote(after_spaces + 1)
            .is_none_or(|closing| self.end_of_cell(closing + 1).is_some())
    }

    /// The first quote from `start` on that is not written twice.
    fn closing_quote(&self, mut start: usize) -> Option<usize> {
        loop {
            let quote = start + self.line[start..].find('"')?;
            if !self.line[quote + 1..].starts_with('"') {
                return Some(quote);
            }
            start = quote + 2;
        }
    }

    /// Where the cell ends, if it has only spaces from `start` on.
    fn end_of_cell(&self, start: usize) -> Option<usize> {
        let end = self.after_spaces(start);
        (end == self.line_end || self.line[end..].starts_with(self.dialect.separator))
            .then_some(end)
    }

    fn after_spaces(&self, start: usize) -> usize {
        if self.dialect.separator == ' ' {
            return start;
        }
        start + self.line.as_bytes()[start..].iter().take_while(|&&byte| byte == b' ').count()
    }

    /// A line ends in a line feed, a carriage return, or both. Returns `false` if none is left.
    fn next_line(&mut self) -> io::Result<bool> {
        let mut line = std::mem::take(&mut self.line).into_bytes();
        line.clear();
        while line.len() <= Self::MAX_LINE_SIZE {
            let ready = self.input.fill_buf()?;
            let line_break = memchr::memchr2(b'\n', b'\r', ready);
            let len = line_break.map_or(ready.len(), |at| at + 1);
            line.extend_from_slice(&ready[..len]);
            self.input.consume(len);
            if line_break.is_some() || len == 0 {
                break;
            }
        }
        // An error here belongs to the next line, whose reading meets it again.
        if line.ends_with(b"\r") && self.input.fill_buf().is_ok_and(|next| next.starts_with(b"\n"))
        {
            line.push(b'\n');
            self.input.consume(1);
        }
        // Only a line that was cut off at a limit can end inside a character.
        self.line = String::from_utf8(line)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        self.line_end = self.line.trim_end_matches(['\n', '\r']).len();
        self.line_number += 1;
        Ok(!self.line.is_empty())
    }
}

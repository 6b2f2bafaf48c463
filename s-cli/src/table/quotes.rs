//! Decides whether a bad quote is an error. It is harmless in a cell that no hole gets, unless that cell
//! may span lines, and so may have swallowed rows or been split into several.

use std::fmt::Display;

use super::columns::Columns;
use super::reader::{BadQuote, MAX_RECORD_SIZE, Record};
use crate::failure::{Failure, Result};

const WRITE_TWICE: &str = "put the whole cell in quotes and write each quote inside it twice, \
    or add `--no-quotes` if quotes are ordinary text in this table";

pub struct Quotes<'a> {
    table_name: &'a str,
    columns: &'a Columns,
    /// The line of a bad quote that passed, as long as the records after it could be more of its cell.
    suspect_line: Option<usize>,
    was_last_record_short: bool,
}

impl<'a> Quotes<'a> {
    pub fn new(table_name: &'a str, columns: &'a Columns) -> Self {
        Self { table_name, columns, suspect_line: None, was_last_record_short: false }
    }

    /// Takes each record in turn. `is_used` tells whether its cells fill any holes.
    pub fn check(&mut self, record: &Record, is_used: bool, row: &dyn Display) -> Result<()> {
        let place = || format!("{}, {row}", self.table_name);
        if record.is_too_large {
            let cause = format!("it is larger than {} MiB", MAX_RECORD_SIZE >> 20);
            let fix = "check that each of its quotes is closed, or split it";
            return Err(Failure::new(place(), cause, fix));
        }
        if let Some(quote) = self.quote_that_matters(record, is_used) {
            return Err(explain(&place(), quote));
        }
        // A cell that is split at a line break leaves a short record before or after that break.
        let is_short = record.width() < self.columns.header.len();
        if let Some(opening) = self.suspect_line.filter(|_| is_short || self.was_last_record_short)
        {
            if record.cells().any(|cell| cell.ends_with('"') && has_lone_quote(cell)) {
                let cause = format!(
                    "text follows a closing quote on line {opening}, in a cell that seems to end on line {}",
                    record.line
                );
                return Err(Failure::new(place(), cause, WRITE_TWICE));
            }
        }
        if !record.bad_quotes.is_empty() {
            self.suspect_line = Some(record.line);
        } else if !is_short {
            self.suspect_line = None;
        }
        self.was_last_record_short = is_short;
        Ok(())
    }

    fn quote_that_matters<'r>(&self, record: &'r Record, is_used: bool) -> Option<&'r BadQuote> {
        let first = record.bad_quotes.first()?;
        // Another width, or a quote without a partner, shows that a bad cell may have moved those after it.
        let has_moved_cells = record.width() != self.columns.header.len()
            || record.cells().skip(first.column + 1).any(has_lone_quote);
        let reaches_hole = |column: usize| match self.columns.read.last() {
            Some(&last) if has_moved_cells => column <= last,
            _ => self.columns.read.contains(&column),
        };
        let mut quotes = record.bad_quotes.iter();
        quotes.find(|quote| quote.spans_lines() || is_used && reaches_hole(quote.column))
    }
}

fn has_lone_quote(cell: &str) -> bool {
    cell.matches('"').count() % 2 == 1
}

fn explain(place: &str, quote: &BadQuote) -> Failure {
    let opening = quote.opening_line;
    let cause = match quote.closing_line {
        None => format!("the quote that opens on line {opening} is never closed"),
        Some(line) if line == opening => format!("text follows a closing quote on line {line}"),
        Some(line) => {
            format!("text follows the quote on line {line}, which closes the one on line {opening}")
        }
    };
    let fix = if quote.has_backslash {
        "a backslash protects no quote in a table, so write each `\\\"` as `\"\"`"
    } else {
        WRITE_TWICE
    };
    Failure::new(place, cause, fix)
}

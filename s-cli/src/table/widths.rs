//! Checks that no row has more cells than the header. Such a row probably has a separator inside a
//! cell, so that its later cells are under the wrong names.

use super::reader::{Record, is_blank};
use crate::failure::{Failure, Result};

pub struct Widths<'a> {
    table_name: &'a str,
    columns: usize,
    first_row: Option<FirstRow>,
}

/// Some programs end each row but the header with a separator. The first row shows whether this one did.
#[derive(Clone, Copy)]
struct FirstRow {
    number: usize,
    ends_in_separator: bool,
}

impl<'a> Widths<'a> {
    pub fn new(table_name: &'a str, columns: usize) -> Self {
        Self { table_name, columns, first_row: None }
    }

    pub fn check(&mut self, number: usize, record: &Record) -> Result<()> {
        let ends_in_separator =
            record.width() == self.columns + 1 && record.cell(self.columns).is_some_and(is_blank);
        let first = *self.first_row.get_or_insert(FirstRow { number, ends_in_separator });
        if first.ends_in_separator && record.width() == self.columns {
            let failure = self.too_wide(first.number, self.columns + 1);
            return Err(failure.note(format_args!(
                "a separator may end every row, but row {number} has no such separator"
            )));
        }
        if record.width() > self.columns && !(first.ends_in_separator && ends_in_separator) {
            return Err(self.too_wide(number, record.width()).note(format_args!(
                "it is on line {}; `--rows` can leave it out, and `--separator` and `--header-line` \
                say how the table is written",
                record.line
            )));
        }
        Ok(())
    }

    fn too_wide(&self, row: usize, cells: usize) -> Failure {
        let cause = format!("it has {cells} cells, but the header has {}", self.columns);
        let fix = "put a cell that holds the separator in double quotes, or name the extra column, \
            which is the first one in a table from R's `write.table`";
        Failure::new(format_args!("{}, row {row}", self.table_name), cause, fix)
    }
}

//! Checks that no row has more cells than the header. Such a row probably has a separator inside a
//! cell, so that its later cells are under the wrong names.
//!
//! Some programs end each row but the header with a separator. That is a trait of the whole table, so
//! the rows that `--rows` leaves out count as evidence too.

use super::reader::{Dialect, Form, Record, is_blank};
use crate::failure::{Failure, Numbers, Result};

pub struct Widths<'a> {
    table_name: &'a str,
    columns: usize,
    /// The columns up to the last that has a name.
    named_columns: usize,
    dialect: Dialect,
    first_row_has_extra_cell: bool,
    /// The first row that is exactly as wide as the header.
    exact_row: Option<usize>,
    /// The first chosen row whose extra cell was dropped.
    pub shortened_row: Option<usize>,
    short_rows: Numbers,
}

impl<'a> Widths<'a> {
    pub fn new(table_name: &'a str, header: &[String], dialect: Dialect) -> Self {
        Self {
            table_name,
            columns: header.len(),
            named_columns: header
                .iter()
                .rposition(|name| !is_blank(name))
                .map_or(0, |last| last + 1),
            dialect,
            first_row_has_extra_cell: false,
            exact_row: None,
            shortened_row: None,
            short_rows: Numbers::default(),
        }
    }

    pub fn check(&mut self, number: usize, record: &Record, is_chosen: bool) -> Result<()> {
        let width = record.width();
        let has_extra_cell =
            width == self.columns + 1 && record.cell(self.columns).is_some_and(is_blank);
        self.first_row_has_extra_cell |= number == 1 && has_extra_cell;
        if width == self.columns {
            self.exact_row.get_or_insert(number);
        } else if is_chosen && width < self.columns {
            if width < self.named_columns {
                self.short_rows.push(number);
            }
        } else if is_chosen && has_extra_cell && self.first_row_has_extra_cell {
            self.shortened_row.get_or_insert(number);
        } else if is_chosen {
            return Err(self.too_wide(number, width).note(format_args!(
                "it is on line {}; `--rows` can leave it out, and `--separator` and `--header-line` \
                say how the table is written",
                record.line
            )));
        }
        let Some((shortened, exact)) = self.shortened_row.zip(self.exact_row) else {
            return Ok(());
        };
        Err(self.too_wide(shortened, self.columns + 1).note(format_args!(
            "a separator may end every row, but row {exact} has no such separator"
        )))
    }

    pub fn note(&self) -> Option<String> {
        let Self { table_name, short_rows, .. } = self;
        if self.shortened_row.is_some() {
            return Some(format!(
                "the rows of {table_name} have one cell more than the header, an empty one, which is \
                dropped; if a cell such as 1,200 holds the separator, put it in double quotes"
            ));
        }
        let rows = if short_rows.count() == 1 { "row" } else { "rows" };
        (self.dialect.separator == ' ' && short_rows.count() > 0).then(|| {
            format!(
                "{table_name} has fewer cells than its header in {rows} {short_rows}, so values may \
                be under the wrong names; look for an empty cell, or for a `#` or a space in the header"
            )
        })
    }

    fn too_wide(&self, row: usize, cells: usize) -> Failure {
        let cause = format!("it has {cells} cells, but the header has {}", self.columns);
        let fix = match self.dialect {
            Dialect { form: Form::Markdown, .. } => "write a bar inside a cell as `\\|`",
            Dialect { form: Form::Plain, separator: ' ', .. } => {
                "put a cell that holds a space in double quotes, or put two spaces in a row in the \
                header if the columns are aligned"
            }
            _ => {
                "put a cell that holds the separator in double quotes, in which a backslash protects \
                nothing, or name the extra column, which is the first one in a table from R's `write.table`"
            }
        };
        Failure::new(format_args!("{}, row {row}", self.table_name), cause, fix)
    }
}

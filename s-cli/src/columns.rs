//! Takes a table's header and the names of the holes, and decides which column serves which name.

use std::collections::{BTreeMap, HashMap, HashSet};

use csv::StringRecord;
use s_interp_template::for_command::name_key;

use crate::failure::{Failure, Result, listed};
use crate::table::Table;

/// The name that counts the rows, unless a column has it.
const ROW: &str = "row";

/// The same text for two names that differ only in letter case and in spaces around them.
pub fn relaxed(name: &str) -> String {
    name_key(name.trim()).to_lowercase()
}

#[derive(Clone, Copy)]
enum Origin {
    Column(usize),
    RowNumber,
}

#[derive(Default)]
pub struct Columns {
    /// For each name, its place in `origins`.
    places: BTreeMap<String, usize>,
    origins: Vec<Origin>,
    /// The columns that have a name, and that no hole uses.
    pub unused: Vec<String>,
}

impl Columns {
    /// `is_set` tells whether `--set` has given a name its value, which wins over a column.
    pub fn of(table: &Table, names: &[&str], is_set: impl Fn(&str) -> bool) -> Result<Self> {
        let exact_names: HashSet<_> = names.iter().map(|name| name_key(name)).collect();
        let mut exact = HashMap::<_, Vec<_>>::new();
        let mut near = HashMap::<_, Vec<_>>::new();
        for (index, column) in table.header.iter().enumerate() {
            match name_key(column) {
                name if exact_names.contains(&name) => exact.entry(name).or_default().push(index),
                _ => near.entry(relaxed(column)).or_default().push(index),
            }
        }
        let mut columns = Self::default();
        let mut is_used = vec![false; table.header.len()];
        for &name in names {
            let matching = exact
                .get(&name_key(name))
                .or_else(|| near.get(&relaxed(name)))
                .map_or(&[][..], Vec::as_slice);
            matching.iter().for_each(|&index| is_used[index] = true);
            let origin = match *matching {
                _ if is_set(name) => continue,
                [] if name == ROW => Origin::RowNumber,
                [] => continue,
                [index] => Origin::Column(index),
                [first, second, ..] => {
                    let cause = format!(
                        "the columns {} and {} both have the name {}",
                        first + 1,
                        second + 1,
                        listed([name])
                    );
                    return Err(Failure::new(&table.name, cause, "rename or remove one"));
                }
            };
            columns.places.insert(name.to_owned(), columns.origins.len());
            columns.origins.push(origin);
        }
        let unused = table
            .header
            .iter()
            .zip(is_used)
            .filter(|(column, is_used)| !is_used && !column.trim().is_empty());
        columns.unused = unused.map(|(column, _)| column.clone()).collect();
        Ok(columns)
    }

    /// Where `read_row` puts the name's cell, if the table supplies that name.
    pub fn place(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    /// Replaces `cells` by those of a row that holes use. The strings are reused from row to row.
    pub fn read_row(
        &self,
        number: usize,
        record: &StringRecord,
        decimal_comma: bool,
        cells: &mut Vec<String>,
    ) -> Result<()> {
        cells.resize(self.origins.len(), String::new());
        for (origin, cell) in self.origins.iter().zip(cells) {
            cell.clear();
            match *origin {
                Origin::RowNumber => *cell += &number.to_string(),
                Origin::Column(index) => *cell += record.get(index).unwrap_or_default(),
            }
            if decimal_comma {
                use_decimal_point(cell)?;
            }
        }
        Ok(())
    }
}

/// Rewrites a number such as `1,5` or `1.234,5` with a decimal point. Other text stays as it is.
fn use_decimal_point(cell: &mut String) -> Result<()> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let group_marks = ['.', ' ', '\u{a0}', '\u{202f}'];
    let is_grouped = |whole: &str| {
        let mut groups = whole.trim_start_matches(['-', '+']).split(group_marks);
        groups
            .next()
            .is_some_and(|first| is_digits(first) && first.len() <= 3 && !first.starts_with('0'))
            && groups.all(|group| is_digits(group) && group.len() == 3)
    };
    let text = cell.trim();
    let Some((whole, fraction)) = text.split_once(',') else {
        if text.matches('.').count() == 1 && is_grouped(text) {
            let cause =
                format!("the point in the cell `{text}` may group thousands, or be a decimal mark");
            return Err(Failure::new(
                "--decimal-comma",
                cause,
                "save the table without grouping, or leave the flag out",
            ));
        }
        return Ok(());
    };
    let whole = if is_grouped(whole) { whole.replace(group_marks, "") } else { whole.to_owned() };
    let number = format!("{whole}.{fraction}");
    if fraction.starts_with(|first: char| first.is_ascii_digit()) && number.parse::<f64>().is_ok() {
        *cell = number;
    }
    Ok(())
}

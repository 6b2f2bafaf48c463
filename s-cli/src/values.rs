//! Gathers the values that are the same for every row: those of `--env`, `--values` and `--set`.

use std::collections::HashSet;
use std::env;
use std::path::Path;

use s_interp_template::Values;
use s_interp_template::for_command::{Source, Value, name_key};

use crate::arguments::FillArguments;
use crate::failure::{Failure, Result, listed};
use crate::{input, source};

const MAX_FILE_SIZE: usize = 64 << 20;

/// The cells of a table's row, which come before other values.
#[derive(Clone, Copy)]
pub struct RowValues<'a> {
    pub cell: &'a dyn Fn(&str) -> Option<&'a str>,
    /// The columns' names, to suggest in an error.
    pub header: &'a [String],
    pub others: &'a Values,
}

impl Source for RowValues<'_> {
    fn get(&self, name: &str) -> Option<Value<'_>> {
        match (self.cell)(name) {
            Some(cell) if cell.trim_start().is_empty() => Some(Value::Unset),
            Some(cell) => Some(Value::Text(cell.into())),
            None => self.others.get(name),
        }
    }

    fn known_names(&self) -> Vec<&str> {
        self.header.iter().map(String::as_str).chain(self.others.known_names()).collect()
    }
}

/// `names` are those that the templates use, and `is_column` tells which of them a table supplies.
pub fn gather(
    arguments: &FillArguments,
    names: &[&str],
    is_column: impl Fn(&str) -> bool,
) -> Result<Values> {
    let mut values = match &arguments.values {
        Some(path) => read_file(path, arguments)?,
        None => Values::new(),
    };
    let used: HashSet<_> = names.iter().map(|name| name_key(name)).collect();
    for (name, value) in &arguments.set {
        if !used.contains(&name_key(name)) {
            let fix = match s_interp_grammar::closest(name, names.iter().copied()) {
                Some(closest) => format!("the closest name is {}", listed([closest])),
                None => {
                    "remove it, or check `--syntax`; `s-interp names` lists the template's names"
                        .to_owned()
                }
            };
            return Err(Failure::new(
                "--set",
                format_args!("no hole has the name {}", listed([&**name])),
                fix,
            ));
        }
        // Under each spelling that a hole has, so that it wins over a file's value.
        let spellings = names.iter().filter(|used| name_key(used) == name_key(name));
        values.extend(spellings.map(|spelling| (spelling, value)));
    }
    for (name, value) in env::vars_os().filter(|_| arguments.env) {
        // A name that is not UTF-8 cannot be that of a hole.
        let Some(name) = name.to_str().filter(|name| values.get(name).is_none()) else {
            continue;
        };
        match value.to_str() {
            Some(value) => values.insert(name, value),
            None if used.contains(&name_key(name)) && !is_column(name) => {
                let cause = format!("the variable {} is not UTF-8", listed([name]));
                return Err(Failure::new(
                    "--env",
                    cause,
                    "convert it, or give its value with `--set`",
                ));
            }
            None => {}
        }
    }
    Ok(values)
}

fn read_file(path: &Path, arguments: &FillArguments) -> Result<Values> {
    let name = path.display().to_string();
    let text =
        input::read_text(input::open(path)?, &name, arguments.template.encoding, MAX_FILE_SIZE)?;
    let invalid = |format: &str, (line, column), cause: &str| {
        let excerpt = source::with_caret(&text, line, column);
        Failure::Input(format!(
            "{name}:{line}:{column}: this is not valid {format}: {cause}\n{excerpt}"
        ))
    };
    let has_extension =
        |wanted| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted));
    let values = if has_extension("json")
        || !has_extension("toml") && text.trim_start().starts_with('{')
    {
        let json: serde_json::Value = serde_json::from_str(&text).map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            invalid("JSON", (error.line(), error.column().max(1)), cause)
        })?;
        if !json.is_object() {
            let fix = "write an object, as in {\"name\": \"Ada\"}, or give a list of rows as CSV with `--table`";
            return Err(Failure::new(&name, "its values have no names", fix));
        }
        Values::from_serde(&json)
    } else {
        let table: toml::Table = toml::from_str(&text).map_err(|error| {
            let before = text.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
            let last_line = before.rsplit('\n').next().unwrap_or_default();
            invalid(
                "TOML",
                (before.matches('\n').count() + 1, last_line.chars().count() + 1),
                error.message(),
            )
        })?;
        Values::from_serde(&table)
    };
    values.map_err(|error| Failure::Input(format!("{name}: {}", crate::advice::message(&error))))
}

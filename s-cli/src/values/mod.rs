//! Decides where each name gets its value: from `--env`, `--values`, a table's row or `--set`.

mod document;
mod dotenv;
mod formats;
mod json;
mod toml;
mod yaml;

use std::collections::HashSet;
use std::env;
use std::path::Path;

use s_interp_template::for_command::{Source, Value, name_key};

use crate::arguments::{FillArguments, Only};
use crate::escape::Escape;
use crate::failure::{Failure, Result, listed};
use crate::input;
use crate::table::{Cell, Columns, is_blank};
use document::Found;

/// Has only the names that the templates use, so a large file of values is not kept.
#[derive(Default)]
pub struct Values {
    /// The keys are those of [`name_key`].
    origins: foldhash::HashMap<String, Origin>,
    /// The names to suggest in an error.
    known_names: Vec<String>,
}

enum Origin {
    /// An index into the cells that [`Columns`] has read.
    Cell(usize),
    Given(Value<'static>),
}

/// The values for one output.
#[derive(Clone, Copy)]
pub struct RowValues<'a> {
    pub values: &'a Values,
    pub cells: &'a [Cell<'a>],
    /// The names outside this have no value.
    pub only: Option<&'a Only>,
}

impl Source for RowValues<'_> {
    #[inline(always)]
    fn get(&self, name: &str) -> Option<Value<'_>> {
        if self.only.is_some_and(|only| !only.includes(name)) {
            return None;
        }
        // Nearly every name is its own key.
        let origins = &self.values.origins;
        Some(match origins.get(name).or_else(|| origins.get(&*name_key(name)))? {
            Origin::Cell(index) if is_blank(&self.cells[*index]) => Value::BlankCell,
            Origin::Cell(index) => Value::Text(self.cells[*index].as_ref().into()),
            Origin::Given(value) => value.borrowed(),
        })
    }

    fn known_names(&self) -> Vec<&str> {
        self.values.known_names.iter().map(String::as_str).collect()
    }
}

impl Values {
    /// `names` are those that are to be filled.
    pub fn gather(arguments: &FillArguments, names: &[&str], columns: &Columns) -> Result<Self> {
        let mut values = Self::default();
        let mut nested = HashSet::new();
        for path in &arguments.values {
            values.add_file(path, arguments, names, &mut nested)?;
        }
        for (index, name) in columns.names().enumerate() {
            values.origins.insert(name_key(name).into(), Origin::Cell(index));
        }
        values.known_names.extend(columns.header.iter().cloned());
        for (name, text) in &arguments.set {
            values.give(name, Value::Text(text.clone().into()));
            values.known_names.push(name.clone());
        }
        if arguments.env {
            values.add_environment(names)?;
        }
        Ok(values)
    }

    pub fn has(&self, name: &str) -> bool {
        self.origins.contains_key(&*name_key(name))
    }

    fn give(&mut self, name: &str, value: Value<'static>) {
        self.origins.insert(name_key(name).into(), Origin::Given(value));
    }

    /// `nested` has the names that earlier files gave inside a map or a list. Such a name loses its
    /// value if this file replaces that map or list.
    fn add_file<'n>(
        &mut self,
        path: &Path,
        arguments: &FillArguments,
        names: &[&'n str],
        nested: &mut HashSet<&'n str>,
    ) -> Result<()> {
        let document = formats::read(path, arguments.template.encoding)?;
        let failure = |cause: String, fix| Failure::new(input::name_of(path), cause, fix);
        for &name in names {
            let key = name_key(name);
            match document.find(&key) {
                Found::One(node) if arguments.escape == Some(Escape::Shell) && node.has_zero() => {
                    let cause =
                        format!("{} has a zero byte, which no shell can take", listed([name]));
                    return Err(failure(cause, "remove it"));
                }
                Found::One(node) => {
                    self.give(name, node.to_value());
                    if document.child(&key).is_some() {
                        nested.remove(name);
                    } else {
                        nested.insert(name);
                    }
                }
                Found::Several => {
                    let cause = format!("two values are both named {}", listed([name]));
                    return Err(failure(cause, "rename one"));
                }
                Found::Replaced if nested.contains(name) => {
                    self.origins.remove(&*key);
                }
                Found::Replaced | Found::Nothing => {}
            }
        }
        self.known_names.retain(|known| !matches!(document.find(known), Found::Replaced));
        self.known_names.extend(document.some_names());
        Ok(())
    }

    /// Gives values only to names that have none yet.
    fn add_environment(&mut self, names: &[&str]) -> Result<()> {
        let used: HashSet<_> = names.iter().map(|name| name_key(name)).collect();
        for (name, text) in env::vars_os() {
            // A name that is not UTF-8 cannot be that of a hole.
            let Ok(name) = name.into_string() else { continue };
            if used.contains(&name_key(&name)) && !self.has(&name) {
                let Ok(text) = text.into_string() else {
                    let cause = format!("the variable {} is not UTF-8", listed([&*name]));
                    let fix = "convert it, or give its value with `--set`";
                    return Err(Failure::new("--env", cause, fix));
                };
                self.give(&name, Value::Text(text.into()));
            }
            self.known_names.push(name);
        }
        Ok(())
    }
}

/// A name in `--set` that is not to be filled is probably misspelt.
pub fn check_set(arguments: &FillArguments, names: &[&str]) -> Result<()> {
    let used: HashSet<_> = names.iter().map(|name| name_key(name)).collect();
    let Some((name, _)) = arguments.set.iter().find(|(name, _)| !used.contains(&name_key(name)))
    else {
        return Ok(());
    };
    let quoted = listed([name.as_str()]);
    if arguments.only().is_some_and(|only| !only.includes(name)) {
        let cause = format!("`--only` leaves out the name {quoted}");
        return Err(Failure::new("--set", cause, "add it there, or remove it here"));
    }
    let fix = match s_interp_grammar::closest(name, names.iter().copied()) {
        Some(closest) => format!("the closest name is {}", listed([closest])),
        None => {
            "remove it, or check `--syntax`; `s-interp names` lists the template's names".into()
        }
    };
    Err(Failure::new("--set", format_args!("no hole has the name {quoted}"), fix))
}

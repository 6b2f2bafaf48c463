//! Decides where each name gets its value: from `--env`, `--values`, a table's row or `--set`.

mod document;
mod dotenv;
mod environment;
mod formats;
mod json;
mod toml;
mod yaml;

use std::collections::HashSet;

use crate::arguments::{FillArguments, Only};
use crate::engine::{Value, closest, name_key};
use crate::escape::Escape;
use crate::failure::{Failure, Result, listed, say_note};
use crate::table::{Cell, Columns, is_blank};
use document::Node;
pub use environment::Environment;
use formats::{Format, ValuesFile};

/// Has only the names that the templates use, so a large file of values is not kept.
#[derive(Default)]
pub struct Values {
    /// The keys are those of [`name_key`].
    origins: foldhash::HashMap<String, Origin>,
    /// The names to suggest in an error.
    pub known_names: Vec<String>,
}

enum Origin {
    /// An index into the cells that [`Columns`] has read.
    Cell(usize),
    File(Value<'static>, Format),
    /// From `--set` or `--env`.
    Text(String),
}

/// The values for one output.
#[derive(Clone, Copy)]
pub struct RowValues<'a> {
    pub values: &'a Values,
    pub cells: &'a [Cell<'a>],
    /// The names outside this have no value.
    pub only: Option<&'a Only>,
}

impl RowValues<'_> {
    #[inline(always)]
    pub fn value(&self, name: &str) -> Option<Value<'_>> {
        if self.only.is_some_and(|only| !only.includes(name)) {
            return None;
        }
        Some(match self.values.origin(name)? {
            Origin::Cell(index) if is_blank(&self.cells[*index]) => Value::BlankCell,
            Origin::Cell(index) => Value::Text(self.cells[*index].as_ref().into()),
            Origin::File(value, _) => value.borrowed(),
            Origin::Text(text) => Value::Text(text.into()),
        })
    }
}

impl Values {
    /// `names` are those that are to be filled. The first source that has a name gives its value.
    pub fn gather(
        arguments: &FillArguments,
        names: &[&str],
        columns: &Columns,
        environment: &Environment,
    ) -> Result<Self> {
        let mut values = Self::default();
        for (index, name) in columns.names().enumerate() {
            values.give(name, Origin::Cell(index));
        }
        for (name, text) in &arguments.set {
            values.give(name, Origin::Text(text.clone()));
        }
        for file in read_files(arguments)?.iter().rev() {
            values.add_file(file, arguments, names, environment)?;
        }
        for &name in names {
            let Some(text) = environment.get(name).filter(|_| !values.has(name)) else { continue };
            let Some(text) = text.to_str() else {
                let cause = format!("the variable {} is not UTF-8", listed([name]));
                return Err(Failure::new(
                    "--env",
                    cause,
                    "convert it, or give its value with `--set`",
                ));
            };
            values.give(name, Origin::Text(text.into()));
        }
        let set_names = arguments.set.iter().map(|(name, _)| name);
        values
            .known_names
            .extend(set_names.chain(&columns.header).chain(environment.names()).cloned());
        Ok(values)
    }

    pub fn has(&self, name: &str) -> bool {
        self.origin(name).is_some()
    }

    /// Whether the value is from a format in which any text without quotes may pass for a number.
    pub fn has_guessed_type(&self, name: &str) -> bool {
        matches!(self.origin(name), Some(Origin::File(_, Format::Yaml | Format::Dotenv)))
    }

    #[inline(always)]
    fn origin(&self, name: &str) -> Option<&Origin> {
        // Nearly every name is its own key.
        self.origins.get(name).or_else(|| self.origins.get(&*name_key(name)))
    }

    fn give(&mut self, name: &str, origin: Origin) {
        self.origins.insert(name_key(name).into(), origin);
    }

    /// Gives values only to names that have none yet.
    fn add_file(
        &mut self,
        file: &ValuesFile,
        arguments: &FillArguments,
        names: &[&str],
        environment: &Environment,
    ) -> Result<()> {
        let [mut unexpanded, mut hiding] = [Vec::new(), Vec::new()];
        for &name in names {
            let node = match file.root.find(&name_key(name))[..] {
                _ if self.has(name) => continue,
                [] => continue,
                [node] => node,
                _ => {
                    let cause = format!("two values are both named {}", listed([name]));
                    return Err(Failure::new(&file.name, cause, "rename one"));
                }
            };
            if arguments.escape == Some(Escape::Shell) && node.has_zero() {
                let cause = format!("{} has a zero byte, which no shell can take", listed([name]));
                return Err(Failure::new(&file.name, cause, "remove it"));
            }
            if let (Format::Dotenv, Some(text)) = (file.format, node.text()) {
                unexpanded.extend(matches!(node, Node::Unexpanded(_)).then_some(name));
                hiding.extend(environment.get(name).filter(|&other| other != text).map(|_| name));
            }
            self.give(name, Origin::File(node.to_value(), file.format));
        }
        self.known_names.extend(file.root.some_names());
        if !unexpanded.is_empty() {
            say_note(format_args!(
                "{} has a `${{…}}` in {}, which stays as it is; write the whole value, \
                or put it in single quotes if that text is meant",
                file.name,
                listed(unexpanded)
            ));
        }
        if !hiding.is_empty() {
            say_note(format_args!(
                "{} wins over `--env`, which has another value for {}; `--set` wins over both",
                file.name,
                listed(hiding)
            ));
        }
        Ok(())
    }
}

fn read_files(arguments: &FillArguments) -> Result<Vec<ValuesFile>> {
    let mut files = Vec::<ValuesFile>::new();
    for path in &arguments.values {
        let later = formats::read(path, arguments.template.encoding)?;
        files.iter_mut().for_each(|file| file.root.remove_replaced_by(&later.root));
        files.push(later);
    }
    Ok(files)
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
    let fix = match closest(name, names.iter().copied()) {
        Some(closest) => format!("the closest name is {}", listed([closest])),
        None => {
            "remove it, or check `--syntax`; `s-interp names` lists the template's names".into()
        }
    };
    Err(Failure::new("--set", format_args!("no hole has the name {quoted}"), fix))
}

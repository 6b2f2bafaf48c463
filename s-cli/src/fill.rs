//! `s-interp fill`: takes the arguments, and writes one text, or one for each row of a table.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use s_interp_template::for_command::{FromSource, Source as _, name_key};
use s_interp_template::{Error, ErrorKind, Missing, Template, Values};

use crate::arguments::{FillArguments, OnMissing};
use crate::columns::{self, Columns};
use crate::failure::{Failure, Result, listed, say};
use crate::out_path::OutPath;
use crate::progress::Progress;
use crate::source::Source;
use crate::table::Table;
use crate::values::RowValues;
use crate::{output, values};

struct Job<'a> {
    arguments: &'a FillArguments,
    source: Source,
    started: Instant,
}

pub fn run(arguments: &FillArguments) -> Result<()> {
    let started = Instant::now();
    let mut source = Source::read(&arguments.template)?;
    if let Some(escape) = arguments.escape {
        source.template = source.template.escape(move |text| escape.apply(text));
    }
    let job = Job { arguments, source, started };
    match &arguments.table {
        Some(table) => job.fill_each_row(table),
        None => job.fill_once(),
    }
}

impl Job<'_> {
    /// Each name that a value can be given for, once.
    fn names<'a>(&'a self, out_path: Option<&'a OutPath>) -> Vec<&'a str> {
        let mut names = self.source.template.names();
        names.extend(out_path.iter().flat_map(|path| path.source.template.names()));
        names.extend(self.arguments.template.has_arithmetic().then_some("pi"));
        let mut seen = HashSet::new();
        names.retain(|name| seen.insert(*name));
        names
    }

    fn fill_once(&self) -> Result<()> {
        let others = &values::gather(self.arguments, &self.names(None), |_| false)?;
        let text = self.text(RowValues { cell: &|_| None, header: &[], others })?;
        let Some(path) = &self.arguments.out else {
            let mut stdout = io::stdout();
            return stdout
                .write_all(text.as_bytes())
                .and_then(|()| stdout.flush())
                .map_err(Failure::of_standard_output);
        };
        output::check(path, self.arguments.force)?;
        output::write(path, &text, self.arguments.force)?;
        say_count(1);
        Ok(())
    }

    fn fill_each_row(&self, path: &Path) -> Result<()> {
        let FillArguments { out, set, force, .. } = self.arguments;
        let out_path = out.as_deref().map(OutPath::parse).transpose()?;
        let names = self.names(out_path.as_ref());
        let wanted: HashSet<_> = names.iter().map(|name| columns::relaxed(name)).collect();
        let table = Table::open(path, self.arguments, &|column| {
            wanted.contains(&columns::relaxed(column))
        })?;
        let columns = Columns::of(&table, &names, |name| {
            set.iter().any(|(given, _)| name_key(given) == name_key(name))
        })?;
        let others = values::gather(self.arguments, &names, |name| columns.place(name).is_some())?;
        self.note_unused_columns(&table, &columns, &others);

        let for_each_row = |doing, work: &mut dyn FnMut(usize, RowValues<'_>) -> Result<()>| {
            let mut cells = Vec::new();
            table.for_each_row(
                Progress::new(self.started, doing, out.is_none()),
                |number, record| {
                    columns.read_row(number, record, self.arguments.decimal_comma, &mut cells)?;
                    let cell = |name: &str| columns.place(name).map(|place| cells[place].as_str());
                    work(number, RowValues { cell: &cell, header: &table.header, others: &others })
                },
            )
        };
        let Some(out_path) = &out_path else {
            let mut stdout = BufWriter::with_capacity(64 << 10, io::stdout().lock());
            for_each_row("filling", &mut |_, values| {
                stdout.write_all(self.text(values)?.as_bytes()).map_err(Failure::of_standard_output)
            })?;
            return stdout.flush().map_err(Failure::of_standard_output);
        };
        let mut plan = output::Plan::default();
        for_each_row("checking", &mut |number, values| {
            self.text(values)?;
            plan.add(out_path.fill(values)?, number, *force)
        })?;
        say_count(for_each_row("writing", &mut |_, values| {
            let path = out_path.fill(values)?;
            output::make_folders(&path)?;
            output::write(&path, &self.text(values)?, *force)
        })?);
        Ok(())
    }

    /// A misspelt column would otherwise go unnoticed where its hole has a default.
    fn note_unused_columns(&self, table: &Table, columns: &Columns, others: &Values) {
        let template = &self.source.template;
        let cell = |name: &str| columns.place(name).map(|_| "a value");
        let missing: HashSet<_> = template
            .missing(FromSource(&RowValues { cell: &cell, header: &[], others }))
            .into_iter()
            .collect();
        let mut defaulted = template.names();
        defaulted.retain(|name| {
            cell(name).is_none() && others.get(name).is_none() && !missing.contains(name)
        });
        if !(defaulted.is_empty() || columns.unused.is_empty() || self.arguments.partial) {
            say(format_args!(
                "note: {} has no column for {}, so the default is used, and no hole uses its column {}",
                table.name,
                listed(defaulted),
                listed(columns.unused.iter().map(String::as_str)),
            ));
        }
    }

    fn text(&self, values: RowValues<'_>) -> Result<String> {
        let template = &self.source.template;
        let result = match self.arguments.missing {
            _ if self.arguments.partial => return self.later_stage(values),
            OnMissing::Error => template.render(FromSource(&values)),
            OnMissing::Keep => template.render_or(FromSource(&values), Missing::Keep),
            OnMissing::Empty => template.render_or(FromSource(&values), Missing::Empty),
        };
        result.map_err(|error| self.explain(&error, values))
    }

    fn later_stage(&self, values: RowValues<'_>) -> Result<String> {
        let stage = self
            .source
            .template
            .fill(FromSource(&values))
            .map_err(|error| self.source.explain(&error))?;
        let text = stage.to_string();
        // envsubst's syntax has no way to write `$NAME` as text.
        if Template::parse_with(&text, &self.source.syntax).is_ok_and(|parsed| parsed == stage) {
            return Ok(text);
        }
        let cause = "a later stage would read one of the values as a hole, and this syntax cannot prevent that";
        Err(Failure::new(self.source.name(), cause, "use `--syntax shell` with `--partial`"))
    }

    fn explain(&self, error: &Error, values: RowValues<'_>) -> Failure {
        let failure = self.source.explain(error);
        let missing = self.source.template.missing(FromSource(&values));
        if error.kind() != ErrorKind::Missing
            || missing.is_empty()
            || self.arguments.missing != OnMissing::Error
        {
            return failure;
        }
        let failure = failure.note(format_args!("missing: {}", listed(missing)));
        let failure = match values.header {
            [] => failure,
            header => failure.note(format_args!(
                "the table's columns: {}",
                listed(header.iter().map(String::as_str).take(50))
            )),
        };
        failure.note(
            "`--missing keep` leaves such holes as they are, and `--missing empty` leaves them out",
        )
    }
}

fn say_count(files: usize) {
    say(format_args!("wrote {files} {}", if files == 1 { "file" } else { "files" }));
}

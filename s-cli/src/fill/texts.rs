//! Takes the values of one row, and gives the text of each template.

use s_interp_template::{Error, ErrorKind, Missing, Template};

use crate::arguments::{FillArguments, OnMissing, Only};
use crate::engine::{lookup, with_only};
use crate::failure::{Failure, Result, listed};
use crate::templates::{Source, Templates, each_once};
use crate::values::RowValues;

pub struct Texts<'a> {
    arguments: &'a FillArguments,
    templates: &'a Templates,
    /// Each template, with `--escape` and `--only` applied.
    prepared: Vec<Template>,
    only: Option<Only>,
    header: &'a [String],
}

impl<'a> Texts<'a> {
    pub fn new(
        arguments: &'a FillArguments,
        templates: &'a Templates,
        only: Option<Only>,
        header: &'a [String],
    ) -> Self {
        let prepare = |source: &Source| {
            // For a later stage, the other holes must stay holes, and must not become text.
            let template = match only.as_ref().filter(|_| !arguments.partial) {
                Some(only) => with_only(&source.template, &|name| only.includes(name)),
                None => source.template.clone(),
            };
            match arguments.escape {
                Some(escape) => template.escape(move |text| escape.apply(text)),
                None => template,
            }
        };
        let prepared = templates.sources.iter().map(prepare).collect();
        Self { arguments, templates, prepared, only, header }
    }

    pub fn all(&self, row: RowValues<'_>) -> Result<Vec<String>> {
        (0..self.prepared.len()).map(|index| self.one(index, row)).collect()
    }

    pub fn one(&self, index: usize, row: RowValues<'_>) -> Result<String> {
        let template = &self.prepared[index];
        let source = &self.templates.sources[index];
        if self.arguments.partial {
            return self.later_stage(template, source, row);
        }
        let result = match self.arguments.missing {
            OnMissing::Error => template.render(lookup(&row)),
            OnMissing::Keep => template.render_or(lookup(&row), Missing::Keep),
            OnMissing::Empty => template.render_or(lookup(&row), Missing::Empty),
        };
        result.map_err(|error| self.explain(&error, source, row))
    }

    fn later_stage(
        &self,
        template: &Template,
        source: &Source,
        row: RowValues<'_>,
    ) -> Result<String> {
        let row = RowValues { only: self.only.as_ref(), ..row };
        let stage = template.fill(lookup(&row)).map_err(|error| source.explain(&error))?;
        let text = stage.to_string();
        // envsubst's syntax has no way to write `$NAME` as text.
        if Template::parse_with(&text, &self.templates.syntax).is_ok_and(|parsed| parsed == stage) {
            return Ok(text);
        }
        let cause = "a later stage would read one of the values as a hole, \
            and this syntax cannot prevent that";
        Err(Failure::new(&source.name, cause, "use `--syntax shell` with `--partial`"))
    }

    fn explain(&self, error: &Error, source: &Source, row: RowValues<'_>) -> Failure {
        let mut failure = source.explain(error);
        if error.kind() != ErrorKind::Missing || self.arguments.missing != OnMissing::Error {
            return failure;
        }
        let missing = self.prepared.iter().flat_map(|template| template.missing(lookup(&row)));
        let missing = each_once(missing);
        if missing.is_empty() {
            return failure;
        }
        failure = failure.note(format_args!("missing: {}", listed(missing)));
        if !self.header.is_empty() {
            let columns = listed(self.header.iter().map(String::as_str));
            failure = failure.note(format_args!("the table's columns: {columns}"));
        }
        failure.note(
            "`--missing keep` leaves such holes as they are, and `--missing empty` leaves them out",
        )
    }
}

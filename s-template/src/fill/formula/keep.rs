//! Keeps a formula for a later stage, with the values that are known written into its text.
//!
//! ```text
//! @{a * b}    with a = -3 becomes    @{(-3) * b}
//! ```

use s_interp_grammar::{Range, excerpt};

use crate::arithmetic::{Formula, Input, Request, Supplied};
use crate::fill::unfilled::unwritable_hole;
use crate::fill::{Filler, Place};
use crate::values::LookupMethods;
use crate::{Error, ErrorKind, name};

/// The text of a formula, with some changes.
pub struct Rewritten<'a> {
    source: &'a str,
    /// The changed text up to the end of the last change.
    text: String,
    changes: Vec<Change>,
    /// Whether it has a hole with a default, in a syntax that the result does not have.
    has_unwritable_hole: bool,
}

/// Where a change ends, in the source and in the changed text.
#[derive(Clone, Copy, Default)]
struct Change {
    source_end: usize,
    text_end: usize,
}

impl<'a> Rewritten<'a> {
    pub fn of(source: &'a str) -> Self {
        Self { source, text: String::new(), changes: Vec::new(), has_unwritable_hole: false }
    }

    /// Replaces a range of the source. If the range is a whole call, earlier changes to its
    /// arguments are discarded.
    fn replace(&mut self, at: Range, new: &str) {
        self.changes.truncate(self.changes.partition_point(|change| change.source_end <= at.start));
        let last = self.changes.last().copied().unwrap_or_default();
        self.text.truncate(last.text_end);
        self.text.extend([&self.source[last.source_end..at.start], new]);
        self.changes.push(Change { source_end: at.end, text_end: self.text.len() });
    }

    fn finish(self) -> String {
        let copied = self.changes.last().map_or(0, |change| change.source_end);
        self.text + &self.source[copied..]
    }
}

impl<'t, L: LookupMethods<'t>> Filler<'t, '_, L> {
    /// Writes one input into the formula: its number, or else its hole in the result's syntax.
    pub(super) fn write_in(
        &self,
        place: Place<'_>,
        rewritten: &mut Rewritten<'_>,
        request: &Request<'_, '_>,
        supplied: Supplied,
    ) -> Result<(), Error> {
        let at = request.at.clone();
        match (supplied, request.input) {
            (Supplied::Given(number), _) if number.float.is_finite() => {
                rewritten.replace(at, &number.source_text());
            }
            (Supplied::Missing, Input::Variable { default }) => {
                let is_hole = rewritten.source[at.clone()] != *request.name;
                if is_hole && !self.has_root_syntax(place) {
                    rewritten.has_unwritable_hole |= default.is_some();
                    rewritten.replace(at, &self.root.syntax.name_hole("", request.name));
                }
            }
            _ => {}
        }
        self.out.check_room(rewritten.text.len())
    }

    pub(super) fn keep_formula(
        &mut self,
        place: Place<'_>,
        formula: Formula<'_>,
        rewritten: Rewritten<'_>,
    ) -> Result<(), Error> {
        if rewritten.has_unwritable_hole {
            return Err(unwritable_hole(place.hole.source()));
        }
        for (name, _) in formula.inputs().filter(|&(_, input)| input == Input::Function) {
            self.carry_function(place, name)?;
        }
        if rewritten.changes.is_empty() && self.has_root_syntax(place) {
            return self.leave(place, formula.text);
        }
        let source = self.root.syntax.code_hole(place.hole.spec_source(), &rewritten.finish());
        let Some(source) = source else {
            let cause = "open arithmetic cannot go into a template that has no delimiters for it";
            let fix = "add `Syntax::code` to the outer template, or fill the inner one first";
            return Err(Error::new(ErrorKind::Value, cause, fix));
        };
        self.keep_as(place, &source)
    }

    /// A function has no text, so the template carries it for the calls that are left.
    fn carry_function(&mut self, place: Place<'_>, name: &str) -> Result<(), Error> {
        let Some(function) = self.function(place, name).cloned() else { return Ok(()) };
        match self.out.functions.iter().find(|(given, _)| name::are_same(given, name)) {
            None => self.out.functions.push((name.to_owned(), function)),
            Some((_, carried)) if *carried == function => {}
            Some(_) => {
                let cause = format!("two functions are both called `{}` here", excerpt(name));
                let fix = "give their calls' arguments in this stage";
                return Err(Error::new(ErrorKind::Value, cause, fix));
            }
        }
        Ok(())
    }
}

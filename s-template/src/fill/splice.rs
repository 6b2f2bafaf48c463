//! Fills a hole whose value is itself a template, by filling that template in the hole's place.

use s_interp_grammar::{Conversion, MAX_NESTING, excerpt};
use s_interp_runtime::format::Scalar;

use super::output::Filled;
use super::{Escaping, Filler, Place, Scope};
use crate::tree::{self, Tree};
use crate::values::LookupMethods;
use crate::{Error, ErrorKind, MAX_OUTPUT_SIZE, name};

/// The work that one hole of an inner template counts as, besides one unit for each template around
/// it.
const HOLE_COST: usize = 16;

#[derive(Default)]
pub struct Splicing {
    /// The names whose templates are being filled. If the value of `$items` contains `$items`, the
    /// inner one is left unfilled.
    names: Vec<String>,
    /// The number of templates and default values that the filler is inside.
    depth: usize,
    /// The work so far, counted in bytes. It needs a limit of its own, because nested templates can
    /// take exponential time without printing anything.
    spent: usize,
}

impl Splicing {
    pub fn contains(&self, name: &str) -> bool {
        self.names.iter().any(|active| name::are_same(active, name))
    }

    pub fn spend(&mut self, cost: usize) -> Result<(), Error> {
        self.spent += cost;
        if self.spent <= MAX_OUTPUT_SIZE {
            return Ok(());
        }
        Err(Error::too_large("the expansion of the nested templates", MAX_OUTPUT_SIZE))
    }
}

impl<'t, L: LookupMethods<'t>> Filler<'t, '_, L> {
    pub(super) fn splice(
        &mut self,
        place: Place<'_>,
        name: &str,
        tree: &Tree,
    ) -> Result<(), Error> {
        let has_format = place.hole.spec().is_some_and(|spec| {
            !spec.is_plain() || spec.conversion != Conversion::Raw && spec.join.is_none()
        });
        let is_escaped_whole = has_format && place.escaper.is_some();
        let escaping = match place.scope.escaping {
            Escaping::OwnOr(_) if !is_escaped_whole => Escaping::OwnOr(place.escaper),
            Escaping::OwnOr(_) | Escaping::Off => Escaping::Off,
        };
        if !has_format {
            return self.walk_value(name, Scope { tree, escaping });
        }
        let text = self.finished_text(name, Scope { tree, escaping })?;
        self.out.push_item(place, name, Scalar::Text(&text))
    }

    /// Runs `work` one level further in.
    pub(super) fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.splicing.depth == MAX_NESTING {
            let cause = format!("templates are nested more than {MAX_NESTING} deep");
            return Err(Error::new(ErrorKind::Limit, cause, "fill the inner ones first"));
        }
        self.splicing.depth += 1;
        let result = work(self);
        self.splicing.depth -= 1;
        result
    }

    fn walk_value(&mut self, name: &str, scope: Scope<'_>) -> Result<(), Error> {
        let mut holes = 0;
        tree::each_hole(&scope.tree.pieces, &mut |_| holes += 1);
        self.splicing.spend((HOLE_COST + self.splicing.depth) * holes)?;
        self.nested(|filler| {
            filler.splicing.names.push(name.to_owned());
            let result = filler.walk(&scope.tree.pieces, scope);
            filler.splicing.names.pop();
            result.map_err(|error| error.in_value(name))
        })
    }

    /// Runs `work`, and returns what it would have added to the output.
    pub(super) fn captured(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<Filled, Error> {
        let outer = self.out.set_aside();
        let result = work(self);
        let inner = self.out.restore(outer);
        result.map(|()| inner)
    }

    /// The complete text of an inner template, which a spec, a test for emptiness or arithmetic
    /// needs.
    pub(super) fn finished_text(&mut self, name: &str, scope: Scope<'_>) -> Result<String, Error> {
        let filled = self.captured(|filler| filler.walk_value(name, scope))?;
        self.splicing.spend(filled.size)?;
        if let Some(text) = tree::only_text(&filled.pieces) {
            return Ok(text.to_owned());
        }
        let cause = format!(
            "all of `{}` is needed here, but its value is a template with open holes",
            excerpt(name)
        );
        Err(Error::new(ErrorKind::Value, cause, "give those holes their values in the same stage"))
    }

    /// The same without any escaper, for text that is tested or read as a number.
    pub(super) fn unescaped_text(&mut self, name: &str, tree: &Tree) -> Result<String, Error> {
        self.finished_text(name, Scope { tree, escaping: Escaping::Off })
    }
}

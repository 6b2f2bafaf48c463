//! Handles a hole that has no value: it becomes an error, is printed, or stays in the template for
//! a later stage.

use s_interp_grammar::excerpt;

use super::{Filler, Place};
use crate::tree::{Hole, Piece};
use crate::values::LookupMethods;
use crate::{Error, ErrorKind, parse};

/// What [`Template::render_or`](crate::Template::render_or) prints for a hole that has no value.
///
/// ```
/// use s_interp::template::{Missing, Template, Values};
///
/// let template = Template::parse("[$< a >]")?;
/// assert_eq!(template.render_or(&Values::new(), Missing::Keep)?, "[$< a >]");
/// assert_eq!(template.render_or(&Values::new(), Missing::Empty)?, "[]");
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Missing {
    /// The hole, exactly as it was written.
    Keep,
    /// Nothing.
    Empty,
}

/// What becomes of a hole without a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Unfilled {
    Fail,
    Print(Missing),
    KeepHole,
}

impl<'t, L: LookupMethods<'t>> Filler<'t, '_, L> {
    /// Deals with a hole whose `name` has no value.
    #[inline(never)]
    pub(super) fn leave(&mut self, place: Place<'_>, name: &str) -> Result<(), Error> {
        match self.unfilled {
            Unfilled::Fail if self.splicing.contains(name) => Err(Error::new(
                ErrorKind::Missing,
                format!("the value of `{}` holds a hole of that name", excerpt(name)),
                "use `fill`, and give the inner hole its value in a later stage",
            )),
            Unfilled::Fail => Err(Error::missing(name, self.values.known_names())),
            Unfilled::Print(Missing::Keep) => self.out.push(place.hole.source()),
            Unfilled::Print(Missing::Empty) => Ok(()),
            Unfilled::KeepHole if self.has_root_syntax(place) => {
                self.out.push_hole(Piece::Hole(place.kept_hole()), place.hole.source().len())
            }
            Unfilled::KeepHole => {
                self.keep_as(place, &self.root.syntax.name_hole(place.hole.spec_source(), name))
            }
        }
    }

    pub(super) fn has_root_syntax(&self, place: Place<'_>) -> bool {
        place.scope.tree.syntax == self.root.syntax
    }

    /// Keeps a hole unfilled under other source text, if that text parses to such a hole.
    pub(super) fn keep_as(&mut self, place: Place<'_>, source: &str) -> Result<(), Error> {
        self.out.check_room(source.len())?;
        let old = place.hole;
        let parsed = parse::pieces(source, &self.root.syntax, old.spelling.path.clone());
        let Ok([Piece::Hole(new)]) = parsed.as_deref() else { return Err(unwritable_hole(source)) };
        // A formula changes as values are written into it.
        let are_formulas = new.formula().is_some() && old.formula().is_some();
        if !(new == old || are_formulas && new.spec() == old.spec()) {
            return Err(unwritable_hole(source));
        }
        let hole = Hole { spelling: new.spelling.clone(), ..place.kept_hole() };
        self.out.push_hole(Piece::Hole(hole), source.len())
    }
}

impl Place<'_> {
    /// The hole for a later stage, with the escaper that it would have had in this one.
    pub(super) fn kept_hole(self) -> Hole {
        Hole { escaper: self.escaper.cloned(), ..self.hole.clone() }
    }
}

pub fn unwritable_hole(source: &str) -> Error {
    let cause =
        format!("the hole `{}` cannot be read with this template's delimiters", excerpt(source));
    Error::new(ErrorKind::Value, cause, "fill all of that hole in one stage")
}

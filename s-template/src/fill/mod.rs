//! Takes a tree and a source of values, and fills the holes. Rendering and filling in stages both
//! use this code, and differ only in what becomes of a hole without a value.

mod defaults;
mod formula;
mod missing;
mod output;
mod show;
mod splice;
mod unfilled;
mod value;

use s_interp_grammar::{Conversion, Spec};

use crate::Error;
use crate::callback::Escaper;
use crate::tree::{Hole, Piece, Stage, Tree};
use crate::values::{LookupMethods, NameStore};
use defaults::Defaults;
pub use missing::{missing, names};
pub use output::Output;
use splice::Splicing;
pub use unfilled::{Missing, Unfilled};

struct Filler<'t, 'w, L> {
    root: &'t Tree,
    name_store: &'t NameStore,
    values: L,
    unfilled: Unfilled,
    out: Output<'w>,
    splicing: Splicing,
    defaults: Defaults,
}

/// The template that some pieces belong to. It is the root, or a template that is a value.
#[derive(Clone, Copy)]
struct Scope<'a> {
    tree: &'a Tree,
    escaping: Escaping<'a>,
}

/// Which escaper the holes of a template get.
#[derive(Clone, Copy)]
enum Escaping<'a> {
    /// Each hole uses its own escaper, or else this one, which belongs to the hole that the
    /// template is the value of.
    OwnOr(Option<&'a Escaper>),
    /// No escaper is used, because the text will be read as a number, or escaped as a whole.
    Off,
}

/// A hole that is being filled.
#[derive(Clone, Copy)]
struct Place<'a> {
    hole: &'a Hole,
    /// The escaper for this hole's value.
    escaper: Option<&'a Escaper>,
    scope: Scope<'a>,
}

#[inline(always)]
pub fn fill<'t, 'w, L: LookupMethods<'t>>(
    root: &'t Tree,
    name_store: &'t NameStore,
    values: L,
    unfilled: Unfilled,
    out: Output<'w>,
) -> Result<Output<'w>, Error> {
    let mut filler = Filler {
        root,
        name_store,
        values,
        unfilled,
        out,
        splicing: Splicing::default(),
        defaults: Defaults::default(),
    };
    filler.walk(&root.pieces, Scope { tree: root, escaping: Escaping::OwnOr(None) })?;
    Ok(filler.out)
}

impl<'t, L: LookupMethods<'t>> Filler<'t, '_, L> {
    fn walk(&mut self, pieces: &[Piece], scope: Scope<'_>) -> Result<(), Error> {
        let mut rest = pieces;
        while let [piece, later @ ..] = rest {
            let filled = match piece {
                Piece::Text(text) => self.out.push(text),
                Piece::Hole(hole) => match hole.formula() {
                    None => self.name(scope.place(hole)),
                    Some(formula) => self.formula(scope.place(hole), formula),
                },
                Piece::WithDefault(piece) => {
                    self.hole_with_default(scope.place(&piece.hole), piece)
                }
            };
            filled.map_err(|error| at_first_hole(error, rest))?;
            rest = later;
        }
        Ok(())
    }

    fn stage(&self) -> Stage {
        if self.unfilled == Unfilled::KeepHole { Stage::Early } else { Stage::Last }
    }
}

/// Text has no position, so an error in writing it gets that of the next hole.
#[cold]
fn at_first_hole(error: Error, pieces: &[Piece]) -> Error {
    let Some(hole) = pieces.iter().find_map(Piece::hole) else { return error };
    error.at(hole.position).in_file(hole.spelling.path.as_deref().map(AsRef::as_ref))
}

impl<'a> Scope<'a> {
    #[inline]
    fn place(self, hole: &'a Hole) -> Place<'a> {
        let is_raw = hole.spec().is_some_and(|spec| spec.conversion == Conversion::Raw);
        let escaper = match self.escaping {
            Escaping::OwnOr(outer) if !is_raw => hole.escaper.as_ref().or(outer),
            Escaping::OwnOr(_) | Escaping::Off => None,
        };
        Place { hole, escaper, scope: self }
    }
}

impl<'a> Place<'a> {
    #[inline]
    fn spec(self) -> &'a Spec {
        self.hole.spec().unwrap_or(&Spec::PLAIN)
    }

    fn without_escaper(self) -> Self {
        Self { escaper: None, ..self }
    }
}

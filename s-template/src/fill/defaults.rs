//! Fills a hole that has a default, or another of the shell's operators, such as `${A:-b}` or
//! `${A:?message}`.

use std::sync::Arc;

use s_interp_grammar::{Form, Operator, excerpt};
use s_interp_runtime::format::Scalar;

use super::unfilled::unwritable_hole;
use super::{Filler, Missing, Place, Unfilled};
use crate::error::Advice;
use crate::tree::{Choice, HoleWithDefault, Piece, Presence, Tree, choose, only_text};
use crate::values::{LookupMethods, Value};
use crate::{Error, ErrorKind, name};

#[derive(Default)]
pub struct Defaults {
    /// The values that `:=` has assigned. Few templates have any, so the map is made on first use.
    assigned: Option<foldhash::HashMap<Box<str>, Value<'static>>>,
    /// The number of enclosing defaults that a later stage may or may not use.
    undecided: usize,
}

impl Defaults {
    #[inline(always)]
    pub fn assigned(&self, name: &str) -> Option<&Value<'static>> {
        self.assigned.as_ref()?.get(&*name::key(name))
    }
}

impl<'t, L: LookupMethods<'t>> Filler<'t, '_, L> {
    #[inline(never)]
    pub(super) fn hole_with_default(
        &mut self,
        place: Place<'_>,
        piece: &HoleWithDefault,
    ) -> Result<(), Error> {
        let name = place.hole.code();
        let presence = self.presence(name, piece.operator)?;
        match choose(piece.operator, presence, self.stage()) {
            Choice::Value => self.name(place),
            Choice::Default => self.default(place, piece),
            Choice::Nothing => Ok(()),
            Choice::Wait => self.keep_with_default(place, piece),
            Choice::Assign | Choice::Refuse if self.defaults.undecided > 0 => {
                let cause = format!(
                    "what becomes of the empty `{}` depends on a hole around it that stays open",
                    excerpt(name)
                );
                Err(Error::new(ErrorKind::Value, cause, "give both their values in the same stage"))
            }
            Choice::Assign => self.assign(place, piece),
            Choice::Refuse => self.refuse(place, piece, presence),
        }
    }

    fn presence(&mut self, name: &str, operator: Operator) -> Result<Presence, Error> {
        let Some(value) = self.value(name) else { return Ok(Presence::Absent) };
        let Value::Template(tree) = &value else { return Ok(value.presence()) };
        if self.splicing.contains(name) {
            return Ok(Presence::Absent);
        }
        // A template without text of its own must be filled to tell whether it is empty.
        let may_be_empty = operator.has_colon && tree.outer_texts().next().is_none();
        if may_be_empty && self.unescaped_text(name, tree)?.is_empty() {
            return Ok(Presence::Empty);
        }
        Ok(value.presence())
    }

    fn default(&mut self, place: Place<'_>, piece: &HoleWithDefault) -> Result<(), Error> {
        // Only a default after a mark can have a spec, and such a default has no holes.
        if let (Some(_), Some(text)) = (place.hole.spec(), only_text(&piece.default)) {
            let name = place.hole.code();
            self.out.push_label(place, name)?;
            return self.out.push_item(place.without_escaper(), name, Scalar::Text(text));
        }
        self.walk_default(place, piece)
    }

    fn walk_default(&mut self, place: Place<'_>, piece: &HoleWithDefault) -> Result<(), Error> {
        self.nested(|filler| filler.walk(&piece.default, place.scope))
    }

    fn assign(&mut self, place: Place<'_>, piece: &HoleWithDefault) -> Result<(), Error> {
        let filled = self.captured(|filler| filler.walk_default(place, piece))?;
        self.splicing.spend(filled.size)?;
        let value = match only_text(&filled.pieces) {
            Some(text) => Value::Text(text.to_owned().into()),
            None => Value::Template(Arc::new(Tree {
                syntax: Arc::clone(&self.root.syntax),
                pieces: filled.pieces,
                source: None,
                functions: self.out.functions.clone(),
            })),
        };
        let key = name::key(place.hole.code()).into();
        self.defaults.assigned.get_or_insert_default().insert(key, value);
        self.name(place)
    }

    /// Handles a name that is required, and has no value or an empty one.
    fn refuse(
        &mut self,
        place: Place<'_>,
        piece: &HoleWithDefault,
        presence: Presence,
    ) -> Result<(), Error> {
        let is_absent = presence == Presence::Absent;
        if is_absent && self.unfilled == Unfilled::Print(Missing::Keep) {
            return self.print_as_written(place, piece);
        }
        let unfilled = std::mem::replace(&mut self.unfilled, Unfilled::Print(Missing::Keep));
        let filled = self.captured(|filler| filler.walk_default(place, piece));
        self.unfilled = unfilled;
        let default = excerpt(only_text(&filled?.pieces).unwrap_or_default());

        let name = excerpt(place.hole.code());
        if !matches!(place.hole.spelling.form, Form::ShellDefault(_)) {
            let cause =
                format!("`{name}` has no value, and its default `{default}` cannot be computed");
            let fix = "give it a value, or a default without names";
            return Err(Error::new(ErrorKind::Missing, cause, fix));
        }
        let cause = format!("`{name}` {}", if is_absent { "has no value" } else { "is empty" });
        let advice = if default.is_empty() { Advice::GiveValue } else { Advice::Fix(default) };
        Err(Error::advised(ErrorKind::Missing, cause, advice))
    }

    fn print_as_written(&mut self, place: Place<'_>, piece: &HoleWithDefault) -> Result<(), Error> {
        if let Some(source) = &place.scope.tree.source {
            return self.out.push(&source[piece.in_source.clone()]);
        }
        self.out.push(place.hole.source())?;
        self.walk_default(place, piece)?;
        self.out.push(&piece.closer)
    }

    /// Leaves the choice between the value and the default to a later stage, but fills the holes
    /// inside the default now.
    fn keep_with_default(
        &mut self,
        place: Place<'_>,
        piece: &HoleWithDefault,
    ) -> Result<(), Error> {
        if !self.has_root_syntax(place) {
            return Err(unwritable_hole(&format!("{}…{}", place.hole.source(), piece.closer)));
        }
        self.defaults.undecided += 1;
        let filled = self.captured(|filler| filler.walk_default(place, piece))?;
        self.defaults.undecided -= 1;
        let size = place.hole.source().len() + filled.size + piece.closer.len();
        let kept = HoleWithDefault {
            hole: place.kept_hole(),
            operator: piece.operator,
            default: filled.pieces.into(),
            closer: piece.closer.clone(),
            in_source: 0..0,
        };
        self.out.push_hole(Piece::WithDefault(Box::new(kept)), size)
    }
}

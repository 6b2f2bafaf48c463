//! Handles a hole that has no value: it becomes an error, is printed, or stays in the template for
//! a later stage.

use s_interp_grammar::excerpt;

use super::{Filler, SlotContext, Unfilled};
use crate::body::{Role, SlotRef};
use crate::lookup::Sealed;
use crate::parse::parse;
use crate::{Error, ErrorKind, Missing};

impl<'t, L: Sealed<'t>> Filler<'t, '_, '_, L> {
    /// Deals with a slot whose `name` has no value.
    pub(super) fn leave(&mut self, context: SlotContext<'_>, name: &str) -> Result<(), Error> {
        match self.unfilled {
            Unfilled::Fail if self.splicing.contains(name) => Err(Error::new(
                ErrorKind::Missing,
                format!("the value of `{}` holds a hole of that name", excerpt(name)),
                "use `fill`, and give the inner hole its value in a later stage",
            )),
            Unfilled::Fail => Err(Error::missing(name, self.values.known_names())),
            Unfilled::Print(Missing::Keep) => self.out.push(context.slot.source_text()),
            Unfilled::Print(Missing::Empty) => Ok(()),
            Unfilled::KeepHole if self.has_own_syntax(context.slot) => {
                self.out.body.copy_slot(context.slot, context.slot, context.escaper);
                self.out.after_growth()
            }
            Unfilled::KeepHole => self.rewrite_hole(
                context,
                self.out.body.syntax().name_hole(context.slot.spec_source(), name),
            ),
        }
    }

    pub(super) fn has_own_syntax(&self, slot: SlotRef<'_>) -> bool {
        slot.body.syntax == self.out.body.syntax
    }

    /// Keeps a hole unfilled under other source text, after checking that the new text parses to
    /// the same hole.
    pub(super) fn rewrite_hole(
        &mut self,
        context: SlotContext<'_>,
        source_text: String,
    ) -> Result<(), Error> {
        let (old, shown) = (context.slot, excerpt(&source_text));
        self.out.check_room(source_text.len())?;
        let parsed = parse(source_text, self.out.body.syntax().clone(), None).ok();
        let parsed = parsed.filter(|parsed| parsed.text.is_empty() && parsed.slots.len() == 1);
        let new = parsed.as_ref().map(|parsed| parsed.slot(0)).filter(|new| {
            (new.info.role, new.spec()) == (old.info.role, old.spec())
                && (old.info.role != Role::Name || new.name() == old.name())
        });
        self.out.body.copy_slot(new.ok_or_else(|| unwritable_hole(&shown))?, old, context.escaper);
        Ok(())
    }
}

pub fn unwritable_hole(source_text: &str) -> Error {
    let cause = format!(
        "the hole `{}` cannot be read with this template's delimiters",
        excerpt(source_text)
    );
    Error::new(ErrorKind::Value, cause, "fill all of that hole in one stage")
}

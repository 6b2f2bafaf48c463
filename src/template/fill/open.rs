//! Holes that get no value.

use s_interp_grammar::excerpt;

use super::{Filler, Site, Unfilled};
use crate::template::body::{Role, SlotRef};
use crate::template::lookup::Sealed;
use crate::template::parse::parse;
use crate::template::{Error, ErrorKind, Missing};

impl<'t, L: Sealed<'t>> Filler<'t, '_, '_, L> {
    /// Deals with a slot whose `name` has no value.
    pub(super) fn leave(&mut self, site: Site<'_>, name: &str) -> Result<(), Error> {
        match self.unfilled {
            Unfilled::Fail if self.splicing.contains(name) => Err(Error::new(
                ErrorKind::Missing,
                format!("the value of `{}` holds a hole of that name", excerpt(name)),
                "use `fill`, and give the inner hole its value in a later stage",
            )),
            Unfilled::Fail => Err(Error::missing(name, self.values.known_names())),
            Unfilled::Print(Missing::Keep) => self.out.push(site.slot.spelling()),
            Unfilled::Print(Missing::Empty) => Ok(()),
            Unfilled::StayOpen if self.has_own_syntax(site.slot) => {
                self.out.body.copy_slot(site.slot, site.slot, site.escaper);
                self.out.settle()
            }
            Unfilled::StayOpen => self
                .respell(site, self.out.body.syntax().spell_name(site.slot.spec_spelling(), name)),
        }
    }

    pub(super) fn has_own_syntax(&self, slot: SlotRef<'_>) -> bool {
        slot.body.syntax == self.out.body.syntax
    }

    /// Keeps a slot open under another spelling, once the parser agrees that it means the same.
    pub(super) fn respell(&mut self, site: Site<'_>, spelling: String) -> Result<(), Error> {
        let (old, shown) = (site.slot, excerpt(&spelling));
        self.out.check_room(spelling.len())?;
        let parsed = parse(spelling, self.out.body.syntax().clone(), None).ok();
        let parsed = parsed.filter(|parsed| parsed.text.is_empty() && parsed.slots.len() == 1);
        let new = parsed.as_ref().map(|parsed| parsed.slot(0)).filter(|new| {
            (new.shape.role, new.spec()) == (old.shape.role, old.spec())
                && (old.shape.role != Role::Name || new.name() == old.name())
        });
        self.out.body.copy_slot(new.ok_or_else(|| unspellable(&shown))?, old, site.escaper);
        Ok(())
    }
}

pub fn unspellable(spelling: &str) -> Error {
    let cause =
        format!("the hole `{}` cannot be read with this template's delimiters", excerpt(spelling));
    Error::new(ErrorKind::Value, cause, "fill all of that hole in one stage")
}

//! Holes that have a default, or another of the shell's words.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use s_interp_grammar::{Action, Operator, excerpt};
use s_interp_runtime::format::Scalar;

use super::open::unspellable;
use super::{Escaping, Filler, Site, Unfilled, push_item, push_label};
use crate::template::lookup::Sealed;
use crate::template::value::Value;
use crate::template::{Error, ErrorKind, Missing};

#[derive(Default)]
pub struct Words {
    /// What `:=` has given to names. Few templates have any, and making a map takes time.
    assigned: Option<Box<HashMap<Box<str>, Value<'static>>>>,
    /// How many of the words that the walk is in are left for a later stage to choose.
    undecided: usize,
}

impl Words {
    #[inline(always)]
    pub fn assigned(&self, name: &str) -> Option<&Value<'static>> {
        self.assigned.as_ref()?.get(name)
    }
}

impl<'t, L: Sealed<'t>> Filler<'t, '_, '_, L> {
    /// `word` are the slots between this one and its end.
    pub(super) fn word(
        &mut self,
        site: Site<'_>,
        operator: Operator,
        word: Range<usize>,
    ) -> Result<(), Error> {
        let (body, name) = (site.slot.body, site.slot.name());
        let walk = |filler: &mut Self| {
            filler.nested(|filler| filler.walk(body, word.clone(), site.escaping))
        };
        let value = self
            .value(name)
            .filter(|value| !(matches!(value, Value::Template(_)) && self.splicing.contains(name)));
        let is_set = match &value {
            None if self.unfilled == Unfilled::StayOpen => return self.keep_word_open(site, walk),
            None => false,
            Some(value) => !(operator.has_colon && self.is_empty(name, value)?),
        };
        match (operator.action, is_set) {
            (Action::Replace, true) => walk(self),
            (Action::Replace, false) => Ok(()),
            (_, true) => self.name(site, name),
            // Only a default after a mark can have a spec, and it holds no holes.
            (Action::Default, false) if site.slot.spec().is_some() => {
                push_label(self.out, site, name)?;
                push_item(
                    self.out,
                    Site { escaper: None, ..site },
                    name,
                    Scalar::Text(body.text_before(word.end)),
                )
            }
            (Action::Default, false) => walk(self),
            (Action::Assign | Action::Require, false) if self.words.undecided > 0 => {
                let cause = format!(
                    "what becomes of the empty `{}` depends on a hole around it that stays open",
                    excerpt(name)
                );
                Err(Error::new(ErrorKind::Value, cause, "give both their values in the same stage"))
            }
            (Action::Assign, false) => {
                let filled = self.captured(walk)?;
                let value = if filled.slots.is_empty() {
                    Value::Text(filled.text.into())
                } else {
                    Value::Template(Arc::new(filled))
                };
                self.words.assigned.get_or_insert_default().insert(name.into(), value);
                self.show_assigned(site, name)
            }
            (Action::Require, false)
                if value.is_none() && self.unfilled == Unfilled::Print(Missing::Keep) =>
            {
                let [start, end] = [site.slot, body.slot(word.end)].map(|slot| &slot.slot.code);
                if body.has_source {
                    return self.out.push(
                        &body.spellings[(start.start - site.slot.shape.margins[0]) as usize
                            ..=end.start as usize],
                    );
                }
                self.out
                    .push(site.slot.spelling())
                    .and_then(|()| walk(self))
                    .and_then(|()| self.out.push("}"))
            }
            (Action::Require, false) => {
                let unfilled =
                    std::mem::replace(&mut self.unfilled, Unfilled::Print(Missing::Keep));
                let message = self.captured(walk).map(|message| excerpt(&message.text));
                self.unfilled = unfilled;
                let cause = format!(
                    "`{}` {}",
                    excerpt(name),
                    if value.is_some() { "is empty" } else { "has no value" }
                );
                Err(Error::new(
                    ErrorKind::Missing,
                    cause,
                    Some(message?).filter(|text| !text.is_empty()).unwrap_or("give it one".into()),
                ))
            }
        }
    }

    /// Its text was escaped as it was assigned.
    pub(super) fn show_assigned(&mut self, site: Site<'_>, name: &str) -> Result<(), Error> {
        let value = self.value(name).unwrap_or(Value::Nothing);
        self.show(Site { escaper: None, ..site }, name, &value)
    }

    fn is_empty(&mut self, name: &str, value: &Value<'_>) -> Result<bool, Error> {
        match (value.is_empty(), value) {
            (None, Value::Template(body)) => {
                Ok(self.finished_text(name, body, Escaping::Off)?.is_empty())
            }
            (is_empty, _) => Ok(is_empty == Some(true)),
        }
    }

    /// A later stage chooses, but the values of this one go into the word now.
    fn keep_word_open(
        &mut self,
        site: Site<'_>,
        walk: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let end = site.slot.body.slot(site.slot.slot.link as usize);
        if !self.has_own_syntax(site.slot) {
            return Err(unspellable(&format!("{}…{}", site.slot.spelling(), end.spelling())));
        }
        let start = self.out.body.copy_slot(site.slot, site.slot, site.escaper);
        self.words.undecided += 1;
        walk(self)?;
        self.words.undecided -= 1;
        self.out.body.copy_slot(end, end, None);
        self.out.body.end_word(start);
        self.out.settle()
    }
}

//! Fills a hole that has a default value, or another of the shell's operators, such as `${A:-b}` or
//! `${A:?message}`.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use s_interp_grammar::{Action, Form, Operator, excerpt};
use s_interp_runtime::format::Scalar;

use super::unfilled::unwritable_hole;
use super::{Escaping, Filler, SlotContext, Unfilled, push_item, push_label};
use crate::lookup::Sealed;
use crate::value::Value;
use crate::{Error, ErrorKind, Missing};

#[derive(Default)]
pub struct Defaults {
    /// The values that `:=` has assigned. The map is made on first use, since few templates need
    /// it.
    assigned: Option<Box<HashMap<Box<str>, Value<'static>>>>,
    /// The number of enclosing default values that a later stage may or may not use.
    undecided: usize,
}

impl Defaults {
    #[inline(always)]
    pub fn assigned(&self, name: &str) -> Option<&Value<'static>> {
        self.assigned.as_ref()?.get(name)
    }
}

impl<'t, L: Sealed<'t>> Filler<'t, '_, '_, L> {
    /// `default` is the range of slots inside the default value.
    pub(super) fn hole_with_default(
        &mut self,
        context: SlotContext<'_>,
        operator: Operator,
        default: Range<usize>,
    ) -> Result<(), Error> {
        let (body, name) = (context.slot.body, context.slot.name());
        let walk = |filler: &mut Self| {
            filler.nested(|filler| filler.walk(body, default.clone(), context.escaping))
        };
        let value = self
            .value(name)
            .filter(|value| !(matches!(value, Value::Template(_)) && self.splicing.contains(name)));
        let is_set = match &value {
            None if self.unfilled == Unfilled::KeepHole => {
                return self.keep_default_unfilled(context, walk);
            }
            None | Some(Value::EmptyCell) => false,
            Some(value) => !(operator.has_colon && self.is_empty(name, value)?),
        };
        match (operator.action, is_set) {
            (Action::Replace, true) => walk(self),
            (Action::Replace, false) => Ok(()),
            (_, true) => self.name(context, name),
            // Only a default from `Syntax::default_after` can have a spec, and such a default has
            // no holes.
            (Action::Default, false) if context.slot.spec().is_some() => {
                push_label(self.out, context, name)?;
                push_item(
                    self.out,
                    SlotContext { escaper: None, ..context },
                    name,
                    Scalar::Text(body.text_before(default.end)),
                )
            }
            (Action::Default, false) => walk(self),
            (Action::Assign | Action::Require, false) if self.defaults.undecided > 0 => {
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
                self.defaults.assigned.get_or_insert_default().insert(name.into(), value);
                self.show_assigned(context, name)
            }
            (Action::Require, false)
                if value.is_none() && self.unfilled == Unfilled::Print(Missing::Keep) =>
            {
                let (start, end) = (&context.slot.slot.code, body.slot(default.end));
                if body.has_source {
                    return self.out.push(
                        &body.sources[(start.start - context.slot.info.margins[0]) as usize
                            ..(end.slot.code.end + end.info.margins[1]) as usize],
                    );
                }
                self.out
                    .push(context.slot.source_text())
                    .and_then(|()| walk(self))
                    .and_then(|()| self.out.push(end.source_text()))
            }
            (Action::Require, false)
                if !matches!(context.slot.info.form, Form::ShellDefault(_)) =>
            {
                let (name, text) = (excerpt(name), excerpt(body.text_before(default.end)));
                let cause =
                    format!("`{name}` has no value, and its default `{text}` cannot be computed");
                Err(Error::new(
                    ErrorKind::Missing,
                    cause,
                    "give it a value, or a default without names",
                ))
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

    /// Shows a value that `:=` assigned. That value was escaped when it was assigned.
    pub(super) fn show_assigned(
        &mut self,
        context: SlotContext<'_>,
        name: &str,
    ) -> Result<(), Error> {
        let value = self.value(name).unwrap_or(Value::Nothing);
        self.show(SlotContext { escaper: None, ..context }, name, &value)
    }

    fn is_empty(&mut self, name: &str, value: &Value<'_>) -> Result<bool, Error> {
        match (value.is_empty(), value) {
            (None, Value::Template(body)) => {
                Ok(self.finished_text(name, body, Escaping::Off)?.is_empty())
            }
            (is_empty, _) => Ok(is_empty == Some(true)),
        }
    }

    /// Leaves the choice between the value and the default to a later stage, but fills the holes
    /// inside the default now.
    fn keep_default_unfilled(
        &mut self,
        context: SlotContext<'_>,
        walk: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let end = context.slot.body.slot(context.slot.slot.link as usize);
        if !self.has_own_syntax(context.slot) {
            return Err(unwritable_hole(&format!(
                "{}…{}",
                context.slot.source_text(),
                end.source_text()
            )));
        }
        let start = self.out.body.copy_slot(context.slot, context.slot, context.escaper);
        self.defaults.undecided += 1;
        walk(self)?;
        self.defaults.undecided -= 1;
        self.out.body.copy_slot(end, end, None);
        self.out.body.end_default(start);
        self.out.after_growth()
    }
}

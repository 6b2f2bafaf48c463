//! Looks up a hole's value, and adds it to the output: with its label, item by item, and escaped.

use std::borrow::Cow;

use s_interp_grammar::Join;
use s_interp_runtime::format::{Format, Scalar, Separators};

use super::{Filler, Output, Place, show};
use crate::Error;
use crate::values::{LookupMethods, Value};

impl<'t, L: LookupMethods<'t>> Filler<'t, '_, L> {
    /// Fills a hole that holds a name.
    #[inline(always)]
    pub(super) fn name(&mut self, place: Place<'_>) -> Result<(), Error> {
        let name = place.hole.code();
        if let Some(assigned) = self.defaults.assigned(name) {
            // That value was escaped when it was assigned.
            return self.show(place.without_escaper(), name, &assigned.clone());
        }
        // The common kinds of value are shown without a copy.
        let scalar = match self.values.get(name, self.name_store) {
            None => return self.leave(place, name),
            Some(Value::Text(Cow::Borrowed(text))) => Scalar::Text(text),
            Some(Value::Scalar(scalar)) => scalar,
            Some(other) => {
                let owned = other.into_owned();
                return self.show(place, name, &owned);
            }
        };
        self.out.show(place, name, scalar)
    }

    /// The name's value, copied so that it does not borrow from the source of values.
    pub(super) fn value(&mut self, name: &str) -> Option<Value<'static>> {
        match self.defaults.assigned(name) {
            Some(assigned) => Some(assigned.clone()),
            None => self.values.get(name, self.name_store).map(Value::into_owned),
        }
    }

    pub(super) fn show(
        &mut self,
        place: Place<'_>,
        name: &str,
        value: &Value<'_>,
    ) -> Result<(), Error> {
        match (value, &place.spec().join) {
            (Value::OptionNone, _) => self.out.push_nothing(place.without_escaper()),
            (Value::FileNull, _) => self.out.push_nothing(place),
            (Value::BlankCell, _) => self.out.show(place, name, Scalar::Text("")),
            (Value::Text(text), _) => self.out.show(place, name, Scalar::Text(text)),
            (Value::Scalar(scalar), _) => self.out.show(place, name, *scalar),
            (Value::NumberAsWritten(_) | Value::Template(_), Some(_)) => {
                Err(show::not_a_list(name))
            }
            (Value::NumberAsWritten(text), None) => {
                self.out.push_label(place, name)?;
                self.out.push_written(place, name, text)
            }
            (Value::Template(_), None) if self.splicing.contains(name) => self.leave(place, name),
            (Value::Template(tree), None) => {
                self.out.push_label(place, name)?;
                self.splice(place, name, tree)
            }
            (Value::List(items), Some(join)) => self.join(place, name, items, join),
            (Value::List(_), None) | (Value::Map(_), _) => Err(show::not_one_value(name, value)),
        }
    }

    fn join(
        &mut self,
        place: Place<'_>,
        name: &str,
        items: &[Value<'_>],
        join: &Join,
    ) -> Result<(), Error> {
        self.out.push_label(place, name)?;
        let separators = Separators(&join.separator, join.last_separator.as_deref());
        for (index, (separator, item)) in separators.place(items.iter()).enumerate() {
            self.splicing.spend(1)?;
            self.out.push(separator)?;
            match item {
                Value::OptionNone => self.out.push_nothing(place.without_escaper())?,
                Value::FileNull | Value::BlankCell => self.out.push_nothing(place)?,
                Value::NumberAsWritten(text) => self.out.push_written(place, name, text)?,
                Value::Text(text) => self.out.push_item(place, name, Scalar::Text(text))?,
                Value::Scalar(scalar) => self.out.push_item(place, name, *scalar)?,
                Value::Template(tree) => self.splice(place, name, tree)?,
                Value::List(_) | Value::Map(_) => {
                    return Err(show::not_one_value(&format!("{name}.{index}"), item));
                }
            }
        }
        Ok(())
    }
}

impl Output<'_> {
    /// Adds a single value, with its label if it has one.
    #[inline(always)]
    pub(super) fn show(
        &mut self,
        place: Place<'_>,
        name: &str,
        value: Scalar<'_>,
    ) -> Result<(), Error> {
        if place.hole.spec().is_some() || place.escaper.is_some() || self.shown_values.is_some() {
            if place.spec().join.is_some() {
                return Err(show::not_a_list(name));
            }
            self.push_label(place, name)?;
            return self.push_item(place, name, value);
        }
        if let Scalar::Text(text) = value {
            return self.push(text);
        }
        value.push_to(&mut self.text);
        self.after_growth()
    }

    pub(super) fn push_label(&mut self, place: Place<'_>, name: &str) -> Result<(), Error> {
        if place.spec().label {
            self.push(name)?;
            self.push(" = ")?;
        }
        Ok(())
    }

    /// Adds a value or one item of it: formatted, and then escaped.
    pub(super) fn push_item(
        &mut self,
        place: Place<'_>,
        name: &str,
        value: Scalar<'_>,
    ) -> Result<(), Error> {
        // A precision may cut a long text down to size.
        if let (Scalar::Text(text), None) = (value, &place.spec().precision) {
            self.check_room(text.len())?;
        }
        let start = self.text.len();
        show::push(&mut self.text, name, place.spec(), value)?;
        self.end_item(place, start)
    }

    fn push_written(&mut self, place: Place<'_>, name: &str, text: &str) -> Result<(), Error> {
        let start = self.text.len();
        show::push_written(&mut self.text, name, place.spec(), text)?;
        self.end_item(place, start)
    }

    fn push_nothing(&mut self, place: Place<'_>) -> Result<(), Error> {
        self.end_item(place, self.text.len())
    }

    /// Escapes the item whose text begins at `start`.
    fn end_item(&mut self, place: Place<'_>, start: usize) -> Result<(), Error> {
        if let Some(escape) = place.escaper {
            escape(&self.text.split_off(start), &mut self.text);
        }
        if let Some(shown) = &mut self.shown_values {
            shown.push(self.text[start..].to_owned());
        }
        self.after_growth()
    }
}

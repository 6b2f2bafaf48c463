//! Takes a template's body and a source of values, and fills the holes. Rendering and filling in
//! stages both use this code.

mod buffer;
mod defaults;
#[cfg(feature = "eval")]
mod formula;
mod splice;
mod unfilled;

use std::ops::Range;

use s_interp_grammar::{Conversion, Spec, excerpt};
use s_interp_runtime::format::{Format, Scalar, Separators};

use super::body::{Body, Role, SlotRef};
use super::callback::Escaper;
use super::lookup::Sealed;
use super::name_store::NameLender;
use super::value::Value;
use super::{Error, ErrorKind, Missing, show};
pub use buffer::FillBuffer;
use defaults::Defaults;
use splice::Splicing;

/// What becomes of a hole without a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Unfilled {
    Fail,
    Print(Missing),
    KeepHole,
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

/// A slot that is being filled.
#[derive(Clone, Copy)]
struct SlotContext<'a> {
    slot: SlotRef<'a>,
    /// The escaper for this slot's value.
    escaper: Option<&'a Escaper>,
    /// The escaping of the template that contains the slot.
    escaping: Escaping<'a>,
}

impl SlotContext<'_> {
    /// Whether a value goes straight to the output.
    #[inline]
    fn is_plain(self) -> bool {
        self.slot.info.spec.is_none() && self.escaper.is_none()
    }
}

pub struct Filler<'t, 'o, 'w, L> {
    values: L,
    lender: NameLender<'t>,
    unfilled: Unfilled,
    out: &'o mut FillBuffer<'w>,
    splicing: Splicing,
    defaults: Defaults,
}

impl<'t, 'o, 'w, L: Sealed<'t>> Filler<'t, 'o, 'w, L> {
    #[inline]
    pub fn run(
        root: &Body,
        lender: NameLender<'t>,
        values: L,
        unfilled: Unfilled,
        out: &'o mut FillBuffer<'w>,
    ) -> Result<(), Error> {
        let mut filler = Self {
            values,
            lender,
            unfilled,
            out,
            splicing: Splicing::default(),
            defaults: Defaults::default(),
        };
        filler.walk(root, 0..root.slots.len(), Escaping::OwnOr(None))
    }

    /// Fills some slots, with the text before each and after the last.
    fn walk(
        &mut self,
        body: &Body,
        slots: Range<usize>,
        escaping: Escaping<'_>,
    ) -> Result<(), Error> {
        let (mut index, mut text_start) = (slots.start, body.text_start(slots.start));
        while index < slots.end {
            let slot = body.slot(index);
            let filled = self
                .out
                .push(&body.text[text_start..slot.slot.text_end as usize])
                .and_then(|()| self.slot(slot, &mut index, escaping));
            filled.map_err(|error| {
                error.at(slot.slot.position).in_file(slot.info.path.as_deref().map(AsRef::as_ref))
            })?;
            text_start = body.slots[index].text_end as usize;
            index += 1;
        }
        self.out.push(body.text_before(slots.end))
    }

    /// Fills one slot. If the slot starts a default value, `index` moves to the end of that value.
    #[inline(always)]
    fn slot(
        &mut self,
        slot: SlotRef<'_>,
        index: &mut usize,
        escaping: Escaping<'_>,
    ) -> Result<(), Error> {
        let escaper = match escaping {
            _ if slot.spec().is_some_and(|spec| spec.conversion == Conversion::Raw) => None,
            Escaping::OwnOr(outer) => slot.info.escaper.as_ref().or(outer),
            Escaping::Off => None,
        };
        let context = SlotContext { slot, escaper, escaping };
        match slot.info.role {
            Role::DefaultStart(operator) => {
                let start = std::mem::replace(index, slot.slot.link as usize);
                self.hole_with_default(context, operator, start + 1..*index)
            }
            #[cfg(feature = "eval")]
            Role::Formula => self.formula(context),
            Role::Name | Role::DefaultEnd => self.name(context, slot.name()),
        }
    }

    #[inline(always)]
    fn name(&mut self, context: SlotContext<'_>, name: &str) -> Result<(), Error> {
        if self.defaults.assigned(name).is_some() {
            return self.show_assigned(context, name);
        }
        match self.values.get(name, self.lender) {
            Some(Value::Text(text)) if context.is_plain() => self.out.push(&text),
            Some(Value::Scalar(scalar)) if context.is_plain() => {
                scalar.push_to(&mut self.out.body.text);
                self.out.after_growth()
            }
            Some(Value::Text(text)) => show_scalar(self.out, context, name, Scalar::Text(&text)),
            Some(Value::Scalar(scalar)) => show_scalar(self.out, context, name, scalar),
            Some(other) => {
                let owned = other.into_owned();
                self.show(context, name, &owned)
            }
            None => self.leave(context, name),
        }
    }

    /// The name's value, copied so that it does not borrow from the source of values.
    #[inline]
    fn value(&mut self, name: &str) -> Option<Value<'static>> {
        match self.defaults.assigned(name) {
            Some(assigned) => Some(assigned.clone()),
            None => self.values.get(name, self.lender).map(Value::into_owned),
        }
    }

    fn show(
        &mut self,
        context: SlotContext<'_>,
        name: &str,
        value: &Value<'_>,
    ) -> Result<(), Error> {
        let spec = context.slot.spec().unwrap_or(&Spec::PLAIN);
        match (value, &spec.join) {
            (Value::Nothing, _) => Ok(()),
            (Value::EmptyCell, _) => show_scalar(self.out, context, name, Scalar::Text("")),
            (Value::Text(text), _) => show_scalar(self.out, context, name, Scalar::Text(text)),
            (Value::Scalar(scalar), _) => show_scalar(self.out, context, name, *scalar),
            (Value::Template(_), None) if self.splicing.contains(name) => self.leave(context, name),
            (Value::Template(body), None) => {
                push_label(self.out, context, name)?;
                self.splice(context, name, body)
            }
            (Value::List(items), Some(join)) => {
                push_label(self.out, context, name)?;
                let separators = Separators(&join.separator, join.last_separator.as_deref());
                for (separator, item) in separators.place(items.iter()) {
                    self.splicing.spend(1)?;
                    self.out.push(separator)?;
                    match item {
                        Value::Nothing => {}
                        Value::Text(text) => {
                            push_item(self.out, context, name, Scalar::Text(text))?
                        }
                        Value::Scalar(scalar) => push_item(self.out, context, name, *scalar)?,
                        Value::Template(body) => self.splice(context, name, body)?,
                        _ => return Err(unshowable(&format!("{name}.0"), item)),
                    }
                }
                Ok(())
            }
            (Value::Template(_), Some(_)) => Err(not_a_list(name)),
            _ => Err(unshowable(name, value)),
        }
    }
}

fn show_scalar(
    out: &mut FillBuffer<'_>,
    context: SlotContext<'_>,
    name: &str,
    value: Scalar<'_>,
) -> Result<(), Error> {
    if context.slot.spec().is_some_and(|spec| spec.join.is_some()) {
        return Err(not_a_list(name));
    }
    push_label(out, context, name)?;
    push_item(out, context, name, value)
}

#[inline]
fn push_label(out: &mut FillBuffer<'_>, context: SlotContext<'_>, name: &str) -> Result<(), Error> {
    if context.slot.spec().is_some_and(|spec| spec.label) {
        out.push(name)?;
        out.push(" = ")?;
    }
    Ok(())
}

/// Adds a value or one item of it: formatted, and then escaped.
#[inline]
fn push_item(
    out: &mut FillBuffer<'_>,
    context: SlotContext<'_>,
    name: &str,
    value: Scalar<'_>,
) -> Result<(), Error> {
    let spec = context.slot.spec().unwrap_or(&Spec::PLAIN);
    // A precision may cut a long text down to size.
    if let (Scalar::Text(text), None) = (value, &spec.precision) {
        out.check_room(text.len())?;
    }
    let (start, text) = (out.body.text.len(), &mut out.body.text);
    show::push(text, name, spec, value)?;
    if let Some(escape) = context.escaper {
        escape(&text.split_off(start), text);
    }
    out.after_growth()
}

fn not_a_list(name: &str) -> Error {
    let cause = format!("`{}` must be a list here", excerpt(name));
    Error::new(ErrorKind::Value, cause, "give it a `Vec`, a slice or an array, or drop `join`")
}

/// The error for a list or a map where one value is needed.
fn unshowable(name: &str, value: &Value<'_>) -> Error {
    let name = excerpt(name);
    #[cfg(feature = "serde")]
    if let Value::Map(keys) = value {
        let shown: Vec<_> = keys.iter().take(20).map(|key| format!("`{}`", excerpt(key))).collect();
        let more = if keys.len() > shown.len() { " and more" } else { "" };
        return match keys.first() {
            Some(first) => {
                let cause = format!("`{name}` is a map, with the keys {}{more}", shown.join(", "));
                Error::new(
                    ErrorKind::Value,
                    cause,
                    format!("name one of them, as in `{name}.{}`", excerpt(first)),
                )
            }
            None => Error::new(
                ErrorKind::Value,
                format!("`{name}` is a map without keys"),
                "give it a value",
            ),
        };
    }
    debug_assert!(matches!(value, Value::List(_)));
    Error::new(
        ErrorKind::Value,
        format!("`{name}` is a list"),
        "show a list's items with a spec such as `[join ', ']`",
    )
}

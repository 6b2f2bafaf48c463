//! Takes a template's body, and lists the names that are still unfilled.

use foldhash::HashSet;
use s_interp_grammar::Action;

#[cfg(feature = "eval")]
use super::arithmetic::Input;
use super::body::{Body, Role, SlotRef};
use super::lookup::Sealed;
use super::name_store::NameLender;
use super::value::Value;

/// What a slot does with a name.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Value,
    /// A value for which the formula has a default.
    #[cfg(feature = "eval")]
    OptionalValue,
    #[cfg(feature = "eval")]
    Function,
}

/// Calls `note` for each name in the slot, from left to right.
fn each_name<'a>(slot: SlotRef<'a>, mut note: impl FnMut(&'a str, Need)) {
    #[cfg(feature = "eval")]
    if let Some(formula) = slot.formula() {
        for (name, input) in formula.inputs() {
            match input {
                Input::Variable { default: None } => note(name, Need::Value),
                Input::Variable { .. } => note(name, Need::OptionalValue),
                Input::Function if slot.body.functions.iter().all(|(given, _)| given != name) => {
                    note(name, Need::Function)
                }
                Input::Function | Input::Pi => {}
            }
        }
        return;
    }
    if slot.info.role != Role::DefaultEnd {
        note(slot.name(), Need::Value);
    }
}

pub fn all(body: &Body) -> Vec<&str> {
    let (mut names, mut seen) = (Vec::new(), HashSet::default());
    for index in 0..body.slots.len() {
        each_name(body.slot(index), |name, _| names.extend(seen.insert(name).then_some(name)));
    }
    names
}

/// The names that rendering would find no value for. A name inside a default value counts only if
/// rendering would use that default.
pub fn missing<'t>(
    body: &'t Body,
    lender: NameLender<'t>,
    mut values: impl Sealed<'t>,
) -> Vec<&'t str> {
    let (mut names, mut seen, mut index) = (Vec::new(), HashSet::default(), 0);
    // The default values that the loop is inside, each with the name that `:=` assigns it to.
    let (mut defaults, mut assigned) = (Vec::new(), HashSet::default());
    while index < body.slots.len() {
        let slot = body.slot(index);
        let mut note = |name: &'t str, need: Need| {
            let is_missing = match need {
                Need::Value => {
                    !assigned.contains(name)
                        && seen.insert((name, false))
                        && values.get(name, lender).is_none()
                }
                #[cfg(feature = "eval")]
                Need::OptionalValue => false,
                #[cfg(feature = "eval")]
                Need::Function => seen.insert((name, true)) && values.function(name).is_none(),
            };
            names.extend(is_missing.then_some(name));
        };
        match slot.info.role {
            Role::DefaultStart(operator) if operator.action == Action::Require => {
                note(slot.name(), Need::Value);
                index = slot.slot.link as usize;
            }
            Role::DefaultStart(operator) => {
                let value = values.get(slot.name(), lender);
                let is_set = assigned.contains(slot.name())
                    || value.is_some_and(|value| {
                        !(matches!(value, Value::EmptyCell)
                            || operator.has_colon && value.is_empty() == Some(true))
                    });
                if is_set == (operator.action == Action::Replace) {
                    defaults.push((operator.action == Action::Assign).then(|| slot.name()));
                } else {
                    index = slot.slot.link as usize;
                }
            }
            Role::DefaultEnd => assigned.extend(defaults.pop().flatten()),
            _ => each_name(slot, note),
        }
        index += 1;
    }
    names
}

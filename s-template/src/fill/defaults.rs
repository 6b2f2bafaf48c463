//! The values that the shell's `:=` assigns, and the errors of holes with a default.

use std::sync::Arc;

use s_interp_grammar::{Form, excerpt};

use crate::callback::UserFunction;
use crate::error::Advice;
use crate::tree::{Hole, Piece, Presence, Tree, only_text};
use crate::values::Value;
use crate::{Error, ErrorKind, Syntax, name};

#[derive(Default)]
pub struct Defaults {
    /// Few templates assign anything, so the map is made on first use.
    assigned: Option<foldhash::HashMap<Box<str>, Value<'static>>>,
    /// The number of enclosing defaults that a later stage may or may not use.
    pub undecided: usize,
}

impl Defaults {
    #[inline(always)]
    pub fn assigned(&self, name: &str) -> Option<&Value<'static>> {
        self.assigned.as_ref()?.get(&*name::key(name))
    }

    /// If the filled default still has holes, the value is a template with this syntax and these functions.
    pub fn assign(
        &mut self,
        name: &str,
        pieces: Vec<Piece>,
        syntax: &Arc<Syntax>,
        functions: &[(String, UserFunction)],
    ) {
        let value = match only_text(&pieces) {
            Some(text) => Value::Text(text.to_owned().into()),
            None => Value::Template(Arc::new(Tree {
                syntax: Arc::clone(syntax),
                pieces,
                source: None,
                functions: functions.to_vec(),
            })),
        };
        self.assigned.get_or_insert_default().insert(name::key(name).into(), value);
    }
}

pub fn depends_on_later_stage(name: &str) -> Error {
    let cause = format!(
        "what becomes of the empty `{}` depends on a hole around it that stays open",
        excerpt(name)
    );
    Error::new(ErrorKind::Value, cause, "give both their values in the same stage")
}

/// The error for a name that is required, and has no value or an empty one.
pub fn refusal(hole: &Hole, presence: Presence, filled_default: &[Piece]) -> Error {
    let default = excerpt(only_text(filled_default).unwrap_or_default());
    let name = excerpt(hole.code());
    if !matches!(hole.spelling.form, Form::ShellDefault(_)) {
        let cause =
            format!("`{name}` has no value, and its default `{default}` cannot be computed");
        let fix = "give it a value, or a default without names";
        return Error::new(ErrorKind::Missing, cause, fix);
    }
    let state = if presence == Presence::Absent { "has no value" } else { "is empty" };
    let advice = if default.is_empty() { Advice::GiveValue } else { Advice::Fix(default) };
    Error::advised(ErrorKind::Missing, format!("`{name}` {state}"), advice)
}

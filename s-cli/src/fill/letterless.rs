//! The notes for a spec without a letter, which does one thing to a number and another to text.
//!
//! A cell is text, so `$[.2]<price>` cuts `19.99` to `19`, as `format!` does with a string. And in
//! YAML the hash `6063e25` is a number, so `$[.5]<hash>` prints it with five decimals.

use std::cell::Cell;
use std::collections::HashSet;
use std::slice;

use s_interp_template::Template;

use crate::engine::{LetterlessHole, Value, letterless_holes, read_number};
use crate::failure::{listed, say_note};
use crate::values::RowValues;

#[derive(Default)]
pub struct LetterlessSpecs<'a> {
    holes: Vec<LetterlessHole<'a>>,
    has_noted_text: Cell<bool>,
    has_noted_number: Cell<bool>,
}

impl<'a> LetterlessSpecs<'a> {
    pub fn new(templates: impl Iterator<Item = &'a Template>) -> Self {
        let mut seen = HashSet::new();
        let holes = templates.flat_map(letterless_holes).filter(|hole| seen.insert(hole.source));
        Self { holes: holes.collect(), ..Self::default() }
    }

    pub fn note(&self, row: RowValues<'_>) {
        for hole in &self.holes {
            let Some(value) = row.value(hole.name) else { continue };
            let items =
                if let Value::List(items) = &value { items } else { slice::from_ref(&value) };
            for item in items {
                self.note_item(hole, item, row.values.has_guessed_type(hole.name));
            }
        }
    }

    fn note_item(&self, hole: &LetterlessHole<'_>, item: &Value<'_>, has_guessed_type: bool) {
        let shows = |text: &str| format!("{} shows {}", listed([hole.source]), listed([text]));
        match (item, hole.precision) {
            (Value::Text(text), _) if !self.has_noted_text.get() && read_number(text).is_some() => {
                self.has_noted_text.set(true);
                say_note(format_args!(
                    "{} as text, and not as a number; end its spec with `f` or `d` for a number, as \
                    in `[.2f]` or `[03d]`, or with `s` for text",
                    shows(text)
                ));
            }
            (Value::NumberAsWritten(text), Some(precision))
                if !self.has_noted_number.get() && has_guessed_type && !text.contains('.') =>
            {
                self.has_noted_number.set(true);
                say_note(format_args!(
                    "{} as a number, and not as text; write `[.{precision}s]` to cut text, or \
                    `[.{precision}f]` for a number",
                    shows(text)
                ));
            }
            _ => {}
        }
    }
}

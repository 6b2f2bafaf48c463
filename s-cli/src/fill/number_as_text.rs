//! The note for a number that arrives as text, under a spec that is meant for a number.
//!
//! A cell is text, so `$[.2]<price>` cuts `19.99` to `19`, as `format!` does with a string.

use std::cell::Cell;
use std::collections::HashSet;

use s_interp_template::Template;
use s_interp_template::for_command::{Source, TwoWayHole, Value, two_way_holes};

use crate::failure::{listed, say_note};
use crate::values::RowValues;

pub struct NumberAsText<'a> {
    holes: Vec<TwoWayHole<'a>>,
    is_noted: Cell<bool>,
}

impl<'a> NumberAsText<'a> {
    pub fn new(templates: impl Iterator<Item = &'a Template>) -> Self {
        let mut names = HashSet::new();
        let holes = templates.flat_map(two_way_holes).filter(|hole| names.insert(hole.name));
        Self { holes: holes.collect(), is_noted: Cell::new(false) }
    }

    pub fn note(&self, row: RowValues<'_>) {
        if self.is_noted.get() {
            return;
        }
        for hole in &self.holes {
            let Some(Value::Text(text)) = row.get(hole.name) else { continue };
            if text.trim().parse::<f64>().is_ok_and(f64::is_finite) {
                self.is_noted.set(true);
                return say_note(format_args!(
                    "{} shows {} as text, and not as a number; end its spec with `f` or `d` for a \
                    number, as in `[.2f]` or `[03d]`, or with `s` for text",
                    listed([hole.source]),
                    listed([&*text]),
                ));
            }
        }
    }
}

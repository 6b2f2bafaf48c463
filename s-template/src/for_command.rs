//! What the `s-interp` command needs beyond the public API. None of it is stable.

pub use s_interp_grammar::{closest, excerpt};
use unicode_normalization::UnicodeNormalization;

use crate::lookup::Sealed;
use crate::name::in_other_form;
use crate::name_store::NameLender;
use crate::value::Value;
use crate::{Lookup, Syntax, Values};

pub const MAX_TEMPLATE_SIZE: usize = crate::MAX_TEMPLATE_SIZE;

/// Only `$NAME` and `${NAME}` are holes, exactly as in GNU envsubst.
#[must_use]
pub fn envsubst() -> Syntax {
    let mut syntax = Syntax::shell().lenient();
    syntax.dialect.has_no_operators = true;
    syntax
}

/// The same text for any two names that differ only in how their accents are stored.
#[must_use]
pub fn normalised(name: &str) -> String {
    name.nfc().collect()
}

#[must_use]
pub fn has_value(values: &Values, name: &str) -> bool {
    values.map.contains_key(name) || in_other_form(name, |name| values.map.get(name)).is_some()
}

/// The cells of a table's row, which come before other values. An empty cell is empty text, except
/// that a hole with a default value takes that default.
#[derive(Clone, Copy)]
pub struct RowValues<'a> {
    pub cell: &'a dyn Fn(&str) -> Option<&'a str>,
    /// The columns' names, to suggest in an error.
    pub header: &'a [String],
    pub others: &'a Values,
}

impl Lookup<'_> for RowValues<'_> {}

impl<'t> Sealed<'t> for RowValues<'_> {
    #[inline]
    fn get(&mut self, name: &str, lender: NameLender<'t>) -> Option<Value<'_>> {
        match (self.cell)(name) {
            Some(cell) if cell.trim_start().is_empty() => Some(Value::EmptyCell),
            Some(cell) => Some(Value::Text(cell.into())),
            None => self.others.get(name, lender),
        }
    }

    fn known_names(&self) -> Vec<&str> {
        self.header.iter().map(String::as_str).chain(self.others.known_names()).collect()
    }
}

/// Makes `$` plain text, as `Syntax::delim` does. `Syntax::code` alone does not.
#[must_use]
pub fn without_dollars(syntax: Syntax) -> Syntax {
    syntax.without_our_dollars()
}

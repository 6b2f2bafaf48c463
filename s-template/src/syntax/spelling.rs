//! Takes a name, a formula or a character, and gives the source text of a hole for it.

use s_interp_grammar::{Delimiter, Dollars};

use super::Syntax;

impl Syntax {
    /// `spec` is empty or has its brackets.
    pub(crate) fn name_hole(&self, spec: &str, name: &str) -> String {
        if let Some(pair) = self.name_pairs().first() {
            return self.delimited_hole(pair, spec, name);
        }
        // A quoted `>` has three bytes, and does not end its hole.
        let would_close_early =
            self.dialect.holes_hold_plain_text && name.len() > 3 && name.contains('>');
        if let (Dollars::Nothing, Some(prefix)) =
            (self.dialect.dollars, self.dialect.prefixes.first())
        {
            format!("{prefix}{spec}{name}")
        } else if self.dialect.dollars == Dollars::Shell {
            format!("${{{spec}{name}}}")
        } else if would_close_early {
            format!("${spec}{{{name}}}")
        } else {
            format!("${spec}<{name}>")
        }
    }

    /// `None` if this syntax has no holes for arithmetic.
    pub(crate) fn code_hole(&self, spec: &str, code: &str) -> Option<String> {
        let pair = self.dialect.delimiters.get(self.name_pairs().len())?;
        Some(self.delimited_hole(pair, spec, code))
    }

    /// Each way to put some code in a hole without a spec, with the usual one first. Not all of them
    /// need be valid.
    pub(crate) fn all_name_holes(&self, code: &str) -> Vec<String> {
        let mut holes = vec![self.name_hole("", code), format!("${{{code}}}")];
        holes.extend(
            self.name_pairs().iter().skip(1).map(|pair| self.delimited_hole(pair, "", code)),
        );
        holes.extend(self.dialect.prefixes.iter().map(|prefix| format!("{prefix}{code}")));
        holes
    }

    fn delimited_hole(&self, pair: &Delimiter, spec: &str, code: &str) -> String {
        let Delimiter { open, close, .. } = pair;
        // Without a space, `(` and `(-3)` would make a doubled opener.
        let repeats_opener = code.chars().next().is_some_and(|first| open.starts_with(first));
        let needs_space =
            !spec.is_empty() || repeats_opener && !(self.dialect.is_lenient && open == close);
        format!("{open}{spec}{}{code}{close}", if needs_space { " " } else { "" })
    }
}

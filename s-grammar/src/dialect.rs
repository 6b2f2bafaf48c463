//! Which marks make a hole.

use crate::excerpt;

/// What a `$` starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dollars {
    /// `$name`, `$<code>` and `${code}`.
    #[default]
    Ours,
    /// `$NAME`, `${NAME}` and `${NAME:-word}`.
    Shell,
    Nothing,
}

/// A pair of delimiters that the user chose. Neither is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delimiter {
    pub open: String,
    pub close: String,
    /// Whether it holds arithmetic, which ends at the first closer outside brackets.
    pub is_arithmetic: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    pub dollars: Dollars,
    pub delimiters: Vec<Delimiter>,
    /// Openers that have no closer.
    pub prefixes: Vec<String>,
    /// Whether a hole holds plain text on one line, in which quotes and brackets mean nothing.
    pub is_loose: bool,
    /// Whether all that is not a hole is text, with no errors and no doubling. It is loose too.
    pub is_lenient: bool,
}

impl Dialect {
    /// The delimiters' openers, and then the prefixes.
    pub fn openers(&self) -> impl Iterator<Item = &str> {
        self.delimiters.iter().map(|pair| &pair.open).chain(&self.prefixes).map(String::as_str)
    }

    /// Why it cannot be used, as a cause and a fix.
    pub fn problem(&self) -> Option<(String, &'static str)> {
        if self.delimiters.iter().any(|pair| pair.open.is_empty() || pair.close.is_empty()) {
            let fix = "give both an opener and a closer, such as \"{{\" and \"}}\"";
            return Some(("a delimiter is empty".into(), fix));
        }
        if self.prefixes.iter().any(String::is_empty) {
            return Some(("a prefix is empty".into(), "give one such as \"%\""));
        }
        let is_repeated = |&(index, opener): &(usize, &str)| {
            self.openers().take(index).any(|earlier| earlier == opener)
        };
        let (_, repeated) = self.openers().enumerate().find(is_repeated)?;
        Some((
            format!("the opener `{}` is given twice", excerpt(repeated)),
            "give each pair its own opener",
        ))
    }
}

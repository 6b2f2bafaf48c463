//! Which delimiters a template uses.

use s_interp_grammar::{Delimiter, Form, Scanner};

use super::{Error, ErrorKind};

/// The delimiters of a template's holes.
///
/// ```
/// use s_interp::template::{Syntax, Template, Values};
///
/// let config = Template::parse_with("proxy_pass ${UP}$uri;", &Syntax::new().delim("${", "}"))?;
/// assert_eq!(config.render(&Values::new().set("UP", "http://app"))?, "proxy_pass http://app$uri;");
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Syntax {
    /// Those for names, then those for arithmetic.
    delimiters: Vec<Delimiter>,
    name_pairs: usize,
}

impl Syntax {
    /// The macro's `$` forms.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// assert_eq!(Template::parse_with("$a ${b} $<c>", &Syntax::new())?.names(), ["a", "b", "c"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a pair of delimiters for names. The first pair replaces all the `$` forms.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let syntax = Syntax::new().delim("{{", "}}").delim("<%", "%>");
    /// assert_eq!(Template::parse_with("{{ a }} <%b%> $c", &syntax)?.names(), ["a", "b"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn delim(mut self, open: impl Into<String>, close: impl Into<String>) -> Self {
        self.delimiters
            .insert(self.name_pairs, Delimiter { open: open.into(), close: close.into() });
        self.name_pairs += 1;
        self
    }

    /// Adds a pair of delimiters for arithmetic, as [`eval`](super::eval) reads it. A name or a
    /// hole inside stands for its value, not for pasted text.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template, Values};
    /// let syntax = Syntax::new().delim("$(", ")").code("@{", "}");
    /// let deck = Template::parse_with("@{$(a)^2} @{[.5g] pi}", &syntax)?;
    /// assert_eq!(deck.render(&Values::new().set("a", -3))?, "9 3.1416");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[cfg(feature = "eval")]
    #[must_use]
    pub fn code(mut self, open: impl Into<String>, close: impl Into<String>) -> Self {
        self.delimiters.push(Delimiter { open: open.into(), close: close.into() });
        self
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        let mut indexed = self.delimiters.iter().enumerate();
        let problem =
            indexed.find_map(|(index, delimiter)| delimiter.problem(&self.delimiters[..index]));
        problem.map_or(Ok(()), |(cause, fix)| Err(Error::new(ErrorKind::Syntax, cause, fix)))
    }

    pub(super) fn has_dollar_forms(&self) -> bool {
        self.name_pairs == 0
    }

    pub(super) fn delimiters(&self) -> &[Delimiter] {
        &self.delimiters
    }

    pub(super) fn is_code(&self, form: Form) -> bool {
        matches!(form, Form::Delimited(index) if index >= self.name_pairs)
    }

    pub(super) fn scanner<'a>(&'a self, text: &'a str) -> Scanner<'a> {
        Scanner::new(text, self.has_dollar_forms(), &self.delimiters)
    }

    /// Finds the holes for names inside arithmetic.
    #[cfg(feature = "eval")]
    pub(super) fn key_scanner<'a>(&'a self, text: &'a str) -> Scanner<'a> {
        Scanner::new(text, self.has_dollar_forms(), &self.delimiters[..self.name_pairs])
    }

    /// A hole for a name. `spec` is empty or has its brackets.
    pub(super) fn spell_name(&self, spec: &str, name: &str) -> String {
        match &self.delimiters[..self.name_pairs] {
            [] => format!("${spec}<{name}>"),
            [first, ..] => spell(first, spec, name),
        }
    }

    /// A hole for arithmetic, if this syntax has such holes.
    #[cfg(feature = "eval")]
    pub(super) fn spell_code(&self, spec: &str, code: &str) -> Option<String> {
        self.delimiters.get(self.name_pairs).map(|first| spell(first, spec, code))
    }
}

fn spell(Delimiter { open, close }: &Delimiter, spec: &str, code: &str) -> String {
    // Without a space, `(` and `(-3)` would make a doubled opener.
    let needs_space =
        !spec.is_empty() || code.chars().next().is_some_and(|first| open.starts_with(first));
    format!("{open}{spec}{}{code}{close}", if needs_space { " " } else { "" })
}

//! How a template's holes are written.

use s_interp_grammar::{Delimiter, Dialect, Dollars, Form};

use super::{Error, ErrorKind};

/// How a template's holes are written. Its methods let you read the files of other tools.
///
/// The manual has more under [Run-time templates](../manual/templates/index.html).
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
    /// In its list of delimiters, those for names come before those for arithmetic.
    pub(crate) dialect: Dialect,
    pub(crate) takes_any_name: bool,
    pub(crate) default_marks: Vec<String>,
    #[cfg(feature = "eval")]
    pub(crate) functions: Vec<String>,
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
        let pair = Delimiter { open: open.into(), close: close.into(), is_arithmetic: false };
        self.dialect.delimiters.insert(self.name_pairs().len(), pair);
        self.without_our_dollars()
    }

    /// Adds an opener that has no closer. Like [`delim`](Self::delim), it replaces the `$` forms.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let syntax = Syntax::new().prefix("%");
    /// assert_eq!(Template::parse_with("%name.txt is 5% or %%d", &syntax)?.names(), ["name"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn prefix(mut self, prefix: impl Into<String>) -> Self {
        self.dialect.prefixes.push(prefix.into());
        self.without_our_dollars()
    }

    /// The shell's `$NAME` and `${NAME}`, with POSIX's `:-` `-` `:=` `=` `:?` `?` `:+` `+`. `$$` is a
    /// dollar sign, as in Docker Compose, and any other `$` is text.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template, Values};
    /// let compose = Template::parse_with("${HOST}:${PORT:-80}", &Syntax::shell())?;
    /// assert_eq!(compose.render(&Values::new().set("HOST", "db"))?, "db:80");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn shell() -> Self {
        Self { dialect: Dialect { dollars: Dollars::Shell, ..Dialect::default() }, ..Self::new() }
    }

    /// Lets a name between delimiters be any text on one line. It is trimmed.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let syntax = Syntax::new().delim("{{", "}}").any_name();
    /// assert_eq!(Template::parse_with("{{ First name }} {{0}}", &syntax)?.names(), ["First name", "0"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn any_name(mut self) -> Self {
        (self.takes_any_name, self.dialect.holes_hold_plain_text) = (true, true);
        self
    }

    /// Adds a mark after which a hole gives a default. That text, trimmed, serves when rendering
    /// finds no value for the name.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template, Values};
    /// let syntax = Syntax::new().delim("$(", ")").default_after("~");
    /// assert_eq!(Template::parse_with("h = $(h~0.7)", &syntax)?.render(&Values::new())?, "h = 0.7");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn default_after(mut self, mark: impl Into<String>) -> Self {
        self.default_marks.push(mark.into());
        self.dialect.holes_hold_plain_text = true;
        self
    }

    /// Makes text of whatever is not a hole, with no error and no doubling. Where the opener and
    /// the closer are the same, no space may pad the name.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let syntax = Syntax::new().delim("@", "@").lenient();
    /// assert_eq!(Template::parse_with("me@x.org @CC@ $@", &syntax)?.names(), ["CC"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn lenient(mut self) -> Self {
        (self.dialect.is_lenient, self.dialect.holes_hold_plain_text) = (true, true);
        self
    }

    /// Makes an error of what looks like a hole of the file's own tool, and is not a hole here.
    /// Without this it would stay in the output, or be read as a name.
    ///
    /// Under [`shell`](Self::shell), that is a `${` which is malformed or has another operator, and
    /// a default value that runs past its line. Under [`any_name`](Self::any_name), it is a
    /// section's tag, which starts with one of `# / ^ ! >`. It cannot go with
    /// [`lenient`](Self::lenient).
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// assert!(Template::parse_with("${PORT:80}", &Syntax::shell().strict()).is_err());
    /// ```
    #[must_use]
    pub fn strict(mut self) -> Self {
        self.dialect.is_strict = true;
        self
    }

    /// Adds a pair of delimiters for arithmetic, as [`eval`](super::eval) reads it. A name or a
    /// hole inside stands for its value, not for pasted text.
    ///
    /// It needs the feature `eval`.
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
        self.dialect.delimiters.push(Delimiter {
            open: open.into(),
            close: close.into(),
            is_arithmetic: true,
        });
        self
    }

    /// Lets arithmetic call a function that [`Values::function`](super::Values::function) gives.
    ///
    /// It needs the feature `eval`.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let syntax = Syntax::new().code("{{", "}}").allow_function("f");
    /// assert_eq!(Template::parse_with("{{ f(x) }}", &syntax)?.names(), ["f", "x"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[cfg(feature = "eval")]
    #[must_use]
    pub fn allow_function(mut self, name: impl Into<String>) -> Self {
        self.functions.push(name.into());
        self
    }

    pub(crate) fn without_our_dollars(mut self) -> Self {
        if self.dialect.dollars == Dollars::Ours {
            self.dialect.dollars = Dollars::Nothing;
        }
        self
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let empty_mark = self.default_marks.iter().find(|mark| mark.is_empty());
        let empty_mark =
            empty_mark.map(|_| ("a default's mark is empty".to_owned(), "give one such as \"~\""));
        let problem = self.dialect.problem().or(empty_mark);
        problem.map_or(Ok(()), |(cause, fix)| Err(Error::new(ErrorKind::Syntax, cause, fix)))
    }

    pub(crate) fn name_pairs(&self) -> &[Delimiter] {
        let pairs = &self.dialect.delimiters;
        &pairs[..pairs.partition_point(|pair| !pair.is_arithmetic)]
    }

    pub(crate) fn pair(&self, form: Form) -> Option<&Delimiter> {
        if let Form::Delimited(index) = form { self.dialect.delimiters.get(index) } else { None }
    }

    /// Whether an opener starts with this character.
    pub(crate) fn may_open(&self, character: char) -> bool {
        character == '$' && self.dialect.dollars != Dollars::Nothing
            || self.dialect.openers().any(|open| open.starts_with(character))
    }

    /// The source text of a hole for a name. `spec` is empty or has its brackets.
    pub(crate) fn name_hole(&self, spec: &str, name: &str) -> String {
        match (self.name_pairs(), self.dialect.dollars, &self.dialect.prefixes[..]) {
            ([first, ..], ..) => self.delimited_hole(first, spec, name),
            (_, Dollars::Nothing, [prefix, ..]) => format!("{prefix}{spec}{name}"),
            (_, Dollars::Shell, _) => format!("${{{spec}{name}}}"),
            _ if self.dialect.holes_hold_plain_text && name.len() > 3 && name.contains('>') => {
                format!("${spec}{{{name}}}")
            }
            _ => format!("${spec}<{name}>"),
        }
    }

    /// The source text of a hole for arithmetic, if this syntax has such holes.
    #[cfg(feature = "eval")]
    pub(crate) fn code_hole(&self, spec: &str, code: &str) -> Option<String> {
        self.dialect
            .delimiters
            .get(self.name_pairs().len())
            .map(|first| self.delimited_hole(first, spec, code))
    }

    fn delimited_hole(
        &self,
        Delimiter { open, close, .. }: &Delimiter,
        spec: &str,
        code: &str,
    ) -> String {
        // Without a space, `(` and `(-3)` would make a doubled opener.
        let repeats_opener = code.chars().next().is_some_and(|first| open.starts_with(first));
        let needs_space =
            !spec.is_empty() || repeats_opener && !(self.dialect.is_lenient && open == close);
        format!("{open}{spec}{}{code}{close}", if needs_space { " " } else { "" })
    }
}

//! [`Template`] as users see it.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use foldhash::HashSet;
use s_interp_grammar::file;

use super::body::Body;
use super::fill::{Filler, Unfilled};
use super::name_store::NameStore;
use super::{Error, Lookup, MAX_TEMPLATE_SIZE, Syntax, parse, print};

/// Text with named holes. Parse it once and render it many times; a clone shares the text.
///
/// Its `Display` is source that parses, with the same [`Syntax`], to an equal template. Two
/// templates are equal if they have the same text and holes, however those are spelt.
///
/// ```
/// use s_interp::template::{Template, Values};
///
/// let letter: Template = "$greeting, $name".parse()?;
/// let in_french = letter.fill(&Values::new().set("greeting", "Bonjour"))?;
/// assert_eq!(in_french.to_string(), "Bonjour, $name");
/// assert_eq!(in_french, "Bonjour, $<name>".parse()?);
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[derive(Clone)]
pub struct Template(Arc<Shared>);

struct Shared {
    body: Body,
    name_store: NameStore,
}

/// What [`Template::render_or`] prints for a hole that has no value.
///
/// ```
/// use s_interp::template::{Missing, Template, Values};
///
/// let template = Template::parse("[$< a >]")?;
/// assert_eq!(template.render_or(&Values::new(), Missing::Keep)?, "[$< a >]");
/// assert_eq!(template.render_or(&Values::new(), Missing::Empty)?, "[]");
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Missing {
    /// The hole, exactly as it was written.
    Keep,
    /// Nothing.
    Empty,
}

impl Template {
    /// Parses text that has the `$` forms.
    ///
    /// ```
    /// # use s_interp::template::Template;
    /// assert_eq!(Template::parse("$$$[.2f]<order.total>")?.names(), ["order.total"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a hole or a spec is not well formed, or the text is larger than 64 MiB.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &Syntax::new())
    }

    /// Parses text that has the delimiters of `syntax`.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let template = Template::parse_with("{{[.2f] total}}", &Syntax::new().delim("{{", "}}"))?;
    /// assert_eq!(template.names(), ["total"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), and if a delimiter is empty or an opener is given twice.
    pub fn parse_with(text: &str, syntax: &Syntax) -> Result<Self, Error> {
        if text.len() > MAX_TEMPLATE_SIZE {
            return Err(Error::too_large("the template", MAX_TEMPLATE_SIZE));
        }
        parse::parse(text.to_owned(), syntax).map(Self::new)
    }

    /// Reads and parses a file of UTF-8, or of UTF-16 with a byte-order mark. Line ends are kept.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let letter = Template::read("examples/templates/letter.txt", &Syntax::new())?;
    /// assert!(letter.names().contains(&"name"));
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`parse_with`](Self::parse_with), and if the file cannot be read or has another encoding.
    pub fn read(path: impl AsRef<Path>, syntax: &Syntax) -> Result<Self, Error> {
        let text = file::read(path.as_ref(), MAX_TEMPLATE_SIZE).map_err(Error::from_file);
        text.and_then(|text| parse::parse(text, syntax))
            .map(Self::new)
            .map_err(|error| error.in_file(path.as_ref()))
    }

    /// The text with every hole filled.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// let values = Values::new().set("total", " 66.6 ");
    /// assert_eq!(Template::parse("$[.2f]<total>")?.render(&values)?, "66.60");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a name has no value, a value does not suit its hole, or the text grows past 256 MiB.
    pub fn render<'t>(&'t self, values: impl Lookup<'t>) -> Result<String, Error> {
        self.to_text(values, Unfilled::Fail)
    }

    /// The text, with `missing` saying what becomes of a hole that has no value.
    ///
    /// ```
    /// # use s_interp::template::{Missing, Template, Values};
    /// let values = Values::new().set("a", 1);
    /// assert_eq!(Template::parse("$a $b")?.render_or(&values, Missing::Keep)?, "1 $b");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a value does not suit its hole, or the text grows past 256 MiB.
    pub fn render_or<'t>(
        &'t self,
        values: impl Lookup<'t>,
        missing: Missing,
    ) -> Result<String, Error> {
        self.to_text(values, Unfilled::Print(missing))
    }

    /// Fills the holes that have a value, and leaves the others for a later stage. A string stays
    /// text whatever it holds. A template brings its own holes, which these values fill too.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// let values = Values::new().set("a", "$x").set("b", Template::parse("$y")?);
    /// assert_eq!(Template::parse("$a $b $c")?.fill(&values)?.names(), ["y", "c"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a value does not suit its hole, or the template grows past 64 MiB.
    pub fn fill<'t>(&'t self, values: impl Lookup<'t>) -> Result<Self, Error> {
        let mut out = Body::empty(&self.body().syntax);
        Filler::run(self.body(), &self.0.name_store, values, Unfilled::StayOpen, &mut out)?;
        Ok(Self::new(out))
    }

    /// Each open name once, in the order of first appearance.
    ///
    /// ```
    /// # use s_interp::template::Template;
    /// assert_eq!(Template::parse("$b $a $b")?.names(), ["b", "a"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn names(&self) -> Vec<&str> {
        let mut seen = HashSet::default();
        self.body()
            .pieces()
            .flat_map(|(_, hole)| hole.names())
            .filter(|name| seen.insert(*name))
            .collect()
    }

    /// Those of [`names`](Self::names) that have no value.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// assert_eq!(Template::parse("$a $b")?.missing(&Values::new().set("a", 1)), ["b"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn missing<'t>(&'t self, mut values: impl Lookup<'t>) -> Vec<&'t str> {
        let mut names = self.names();
        names.retain(|&name| values.get(name, &self.0.name_store).is_none());
        names
    }

    fn new(body: Body) -> Self {
        Self(Arc::new(Shared { body, name_store: NameStore::default() }))
    }

    pub(super) fn body(&self) -> &Body {
        &self.0.body
    }

    fn to_text<'t>(&'t self, values: impl Lookup<'t>, unfilled: Unfilled) -> Result<String, Error> {
        let mut out = Body::default();
        Filler::run(self.body(), &self.0.name_store, values, unfilled, &mut out)?;
        Ok(out.text)
    }
}

impl FromStr for Template {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl PartialEq for Template {
    fn eq(&self, other: &Self) -> bool {
        self.body() == other.body()
    }
}

impl Eq for Template {}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let body = self.body();
        if body.has_source { f.pad(&body.spellings) } else { f.pad(&print::source(body)) }
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template").field(&self.to_string()).finish()
    }
}

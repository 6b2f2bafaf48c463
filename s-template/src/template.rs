//! The public methods of [`Template`].

use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;
use std::{fmt, io};

use s_interp_grammar::file;

use super::body::Body;
use super::callback::Escaper;
use super::fill::{FillBuffer, Filler, Unfilled};
use super::name_store::{NameLender, NameStore};
use super::{Error, Lookup, MAX_TEMPLATE_SIZE, Syntax, parse, print, unfilled_names};

/// Text with *holes*, which are named places for values. Parse it once and render it many times.
/// A clone shares the text.
///
/// The manual has more under [Run-time templates](../manual/templates/index.html).
///
/// Its `Display` is source that parses, with the same [`Syntax`], to an equal template. Two
/// templates are equal if they have the same text and holes, however those are written.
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
pub struct Template {
    body: Arc<Body>,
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
        parse::parse(text.to_owned(), Arc::new(syntax.clone()), None).map(Self::new)
    }

    /// Reads and parses a file of UTF-8, or of UTF-16 with a byte-order mark. Line ends are kept.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template};
    /// let letter = Template::read("tests/files/bom_crlf.txt", &Syntax::new())?;
    /// assert!(letter.names().contains(&"name"));
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`parse_with`](Self::parse_with), and if the file cannot be read or has another encoding.
    pub fn read(path: impl AsRef<Path>, syntax: &Syntax) -> Result<Self, Error> {
        let text = file::read(path.as_ref(), MAX_TEMPLATE_SIZE).map_err(Error::from_file);
        let path = Arc::new(path.as_ref().to_owned());
        text.and_then(|text| parse::parse(text, Arc::new(syntax.clone()), Some(Arc::clone(&path))))
            .map(Self::new)
            .map_err(|error| error.in_file(Some(&path)))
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

    /// As [`render`](Self::render), but writes the text as it goes. After an error, a part of it may
    /// have been written.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// let mut bytes = Vec::new();
    /// Template::parse("Dear $name")?.render_to(&mut bytes, &Values::new().set("name", "Ada"))?;
    /// assert_eq!(bytes, b"Dear Ada");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As `render`, and if the writer fails.
    pub fn render_to<'t>(
        &'t self,
        mut writer: impl io::Write,
        values: impl Lookup<'t>,
    ) -> Result<(), Error> {
        let mut out = FillBuffer::to_writer(&mut writer);
        Filler::run(&self.body, self.lender(), values, Unfilled::Fail, &mut out)?;
        out.flush()
    }

    /// A template whose holes' text goes through `escape`, after any spec. That happens once, in
    /// whichever stage fills the hole, and not under the spec `raw`.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// let page = Template::parse("<p>$text$[raw]<text>")?.escape(|text| text.replace('<', "&lt;"));
    /// assert_eq!(page.render(&Values::new().set("text", "<br>"))?, "<p>&lt;br><br>");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// The holes of a template that is given as a value are escaped too, unless it has an escaper of
    /// its own. `to_string` and `==` leave escapers out.
    #[must_use]
    pub fn escape<T: AsRef<str>>(
        &self,
        escape: impl Fn(&str) -> T + Send + Sync + 'static,
    ) -> Self {
        let escaper = Escaper::new(Box::new(move |text, out| out.push_str(escape(text).as_ref())));
        let mut body = Body::clone(&self.body);
        for info in &mut body.infos {
            info.escaper = Some(escaper.clone());
        }
        Self::new(body)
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
        let mut out = FillBuffer::to_template(&self.body);
        Filler::run(&self.body, self.lender(), values, Unfilled::KeepHole, &mut out)?;
        Ok(Self::new(out.body))
    }

    /// Each unfilled name once, in the order of first appearance.
    ///
    /// ```
    /// # use s_interp::template::Template;
    /// assert_eq!(Template::parse("$b $a $b")?.names(), ["b", "a"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn names(&self) -> Vec<&str> {
        unfilled_names::all(&self.body)
    }

    /// Those of [`names`](Self::names) that rendering would miss: they have no value, and no
    /// default.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// assert_eq!(Template::parse("$a $b")?.missing(&Values::new().set("a", 1)), ["b"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn missing<'t>(&'t self, values: impl Lookup<'t>) -> Vec<&'t str> {
        unfilled_names::missing(&self.body, self.lender(), values)
    }

    pub(crate) fn new(body: Body) -> Self {
        Self { body: Arc::new(body), name_store: NameStore::default() }
    }

    pub(crate) fn body(&self) -> &Arc<Body> {
        &self.body
    }

    fn lender(&self) -> NameLender<'_> {
        NameLender(&self.body.sources, &self.name_store)
    }

    fn to_text<'t>(&'t self, values: impl Lookup<'t>, unfilled: Unfilled) -> Result<String, Error> {
        let mut out = FillBuffer::to_text(&self.body);
        Filler::run(&self.body, self.lender(), values, unfilled, &mut out)?;
        Ok(out.body.text)
    }
}

impl Clone for Template {
    fn clone(&self) -> Self {
        Self { body: Arc::clone(&self.body), name_store: NameStore::default() }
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
        f.pad(&print::source(&self.body))
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template").field(&self.to_string()).finish()
    }
}

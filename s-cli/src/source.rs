//! Reads and parses a template, and turns the library's errors about it into messages for the
//! command line: with the template's line, a caret, and flags in place of Rust's methods.

use std::io;

use s_interp_template::{__private, Error, ErrorKind, Syntax, Template};
use unicode_width::UnicodeWidthStr;

use crate::arguments::TemplateArguments;
use crate::failure::{Failure, Result};
use crate::input;

/// What the library's messages say, and what the command's say in its place.
const WORDING: [(&str, &str); 12] = [
    ("`Syntax::prefix`", "`--prefix`"),
    ("`Syntax::any_name`", "`--any-name`"),
    ("`Syntax::lenient`", "`--lenient`"),
    ("`Syntax::strict`", "`--strict`"),
    ("`Syntax::shell`", "`--syntax shell`"),
    ("`Syntax::default_after(\"", "`--default-after '"),
    ("\")` reads a default", "'` reads a default"),
    (", or declare your own with `Syntax::allow_function`", ""),
    ("works only in the macros", "does not work in a template file"),
    ("give it a `Vec`, a slice or an array", "give it a list in `--values`"),
    (
        "has no value; give it one",
        "has no value; give it one with `--set`, `--values`, `--table` or `--env`",
    ),
    (
        "and digits are not grouped",
        "and digits are not grouped; `--decimal-comma` reads a cell such as 1,5",
    ),
];

/// A template, with its text and the name that messages give it.
pub struct Source {
    pub template: Template,
    pub syntax: Syntax,
    name: String,
    text: String,
}

impl Source {
    pub fn read(arguments: &TemplateArguments) -> Result<Self> {
        let (syntax, limit) = (arguments.syntax(), __private::MAX_TEMPLATE_SIZE);
        Template::parse_with("", &syntax).map_err(|error| Failure::Usage(message(&error)))?;
        let (name, text);
        if let Some(path) = arguments.path.as_deref().filter(|path| path.as_os_str() != "-") {
            name = path.display().to_string();
            text = input::read_text(input::open(path)?, &name, arguments.encoding, limit)?;
        } else {
            name = "standard input".to_owned();
            text = input::read_text(io::stdin(), &name, arguments.encoding, limit)?;
        }
        Self::parse(name, text, syntax)
    }

    pub fn parse(name: String, text: String, syntax: Syntax) -> Result<Self> {
        match Template::parse_with(&text, &syntax) {
            Ok(template) => Ok(Self { template, syntax, name, text }),
            Err(error) => Err(explain(&name, &text, &error)),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn explain(&self, error: &Error) -> Failure {
        explain(&self.name, &self.text, error)
    }
}

fn place(error: &Error) -> String {
    format!("line {}, column {}: ", error.line(), error.column())
}

/// The error's cause and fix, without its place.
pub fn message(error: &Error) -> String {
    let whole = error.to_string();
    let message = whole.strip_prefix(&place(error)).unwrap_or(&whole).to_owned();
    WORDING.iter().fold(message, |message, (library, command)| message.replace(library, command))
}

fn explain(name: &str, text: &str, error: &Error) -> Failure {
    if error.kind() == ErrorKind::Limit && !error.to_string().starts_with(&place(error)) {
        return Failure::Input(format!("{name}: {}", message(error)));
    }
    let (line, column) = (error.line(), error.column());
    Failure::Input(format!(
        "{name}:{line}:{column}: {}\n{}",
        message(error),
        with_caret(text, line, column)
    ))
}

/// Quotes a line of the text, with a caret under a column.
pub fn with_caret(text: &str, line: usize, column: usize) -> String {
    /// The most characters that are shown on each side of the caret.
    const REACH: usize = 60;
    let lines =
        text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    let characters = lines.clone().nth(line.saturating_sub(1)).unwrap_or_default().chars();
    // A control character could move the terminal's cursor.
    let mut characters =
        characters.map(|character| if character.is_control() { ' ' } else { character });
    let (at, gutter) = (column.saturating_sub(1), " ".repeat(line.to_string().len()));
    let mut before = String::from(if at > REACH { "…" } else { "" });
    before.extend(characters.by_ref().take(at).skip(at.saturating_sub(REACH)));
    let after: String = characters.by_ref().take(REACH).collect();
    let more = if characters.next().is_some() { "…" } else { "" };
    format!("{line} | {before}{after}{more}\n{gutter} | {}^", " ".repeat(before.width()))
}

//! Reads and parses a template, and turns the library's errors about it into messages for the
//! command line: with the template's line and a caret.

use std::io;

use s_interp_grammar::Position;
use s_interp_template::for_command::{ErrorParts, MAX_TEMPLATE_SIZE};
use s_interp_template::{Error, Syntax, Template};
use unicode_width::UnicodeWidthStr;

use crate::advice::message;
use crate::arguments::TemplateArguments;
use crate::failure::{Failure, Result};
use crate::input;

/// A template, with its text and the name that messages give it.
pub struct Source {
    pub template: Template,
    pub syntax: Syntax,
    name: String,
    text: String,
}

impl Source {
    pub fn read(arguments: &TemplateArguments) -> Result<Self> {
        let syntax = arguments.syntax().map_err(|message| Failure::Usage(message.into()))?;
        let limit = MAX_TEMPLATE_SIZE;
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

fn explain(name: &str, text: &str, error: &Error) -> Failure {
    let Some(Position { line, column }) = ErrorParts::from(error).position else {
        return Failure::Input(format!("{name}: {}", message(error)));
    };
    let excerpt = with_caret(text, line as usize, column as usize);
    Failure::Input(format!("{name}:{line}:{column}: {}\n{excerpt}", message(error)))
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
    let at = column.saturating_sub(1);
    let gutter = " ".repeat(line.to_string().len());
    let mut before = String::from(if at > REACH { "…" } else { "" });
    before.extend(characters.by_ref().take(at).skip(at.saturating_sub(REACH)));
    let after: String = characters.by_ref().take(REACH).collect();
    let more = if characters.next().is_some() { "…" } else { "" };
    format!("{line} | {before}{after}{more}\n{gutter} | {}^", " ".repeat(before.width()))
}

//! One template. This also turns the library's errors about it into messages for the command line,
//! with the template's line and a caret.

use std::path::Path;

use encoding_rs::Encoding;
use s_interp_template::{Error, Syntax, Template};

use crate::engine::{MAX_TEMPLATE_SIZE, message, position};
use crate::failure::{Failure, Result};
use crate::input;

/// A template, with its text and the name that messages give it.
pub struct Source {
    pub template: Template,
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path, encoding: Option<&'static Encoding>, syntax: &Syntax) -> Result<Self> {
        let text = input::read_text(path, encoding, MAX_TEMPLATE_SIZE)?;
        Self::parse(input::name_of(path), text, syntax)
    }

    pub fn parse(name: String, text: String, syntax: &Syntax) -> Result<Self> {
        match Template::parse_with(&text, syntax) {
            Ok(template) => Ok(Self { template, name, text }),
            Err(error) => Err(explain(&name, &text, &error)),
        }
    }

    pub fn explain(&self, error: &Error) -> Failure {
        explain(&self.name, &self.text, error)
    }
}

fn explain(name: &str, text: &str, error: &Error) -> Failure {
    match position(error) {
        Some(position) => Failure::in_text(name, text, position, message(error)),
        None => Failure::Input(format!("{name}: {}", message(error))),
    }
}

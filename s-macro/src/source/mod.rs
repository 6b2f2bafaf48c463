//! A template's text, and the way back from a place in it to what the user wrote.

mod dedent;
mod excerpt;
mod literal;
mod rewrite;

use std::path::PathBuf;

use proc_macro2::{Literal, Span};
use s_interp_grammar::file::{self, ENCODING_FIX, FileError};
use s_interp_grammar::{Fault, Position, Range};

use crate::error::{Error, Result};
use crate::options::Options;
pub use dedent::indentation;
use literal::Body;
use rewrite::Rewrite;

const MAX_SIZE: usize = 16 << 20;

pub struct Source<'a> {
    literal: &'a Literal,
    origin: Origin,
    /// What stands between the literal's quotes, or in the file.
    written: String,
    /// The steps from `written` to the template's text.
    rewrites: Vec<Rewrite>,
}

enum Origin {
    Literal { body_offset: usize },
    File { as_written: String, absolute: PathBuf },
}

/// The value of a string literal.
pub fn string_value(literal: &Literal) -> Result<String> {
    let Body { text, has_escapes, .. } = Body::of(literal)?;
    Ok(if has_escapes { literal::unescape(&text).text } else { text })
}

impl<'a> Source<'a> {
    pub fn load(literal: &'a Literal, options: &Options) -> Result<Self> {
        let (origin, written, has_escapes) = if options.file {
            let as_written = string_value(literal)?;
            let absolute =
                PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
                    .join(&as_written);
            let written = file::read(&absolute, MAX_SIZE)
                .map_err(|error| file_error(error, &as_written, literal.span()))?;
            (Origin::File { as_written, absolute }, written, false)
        } else {
            let Body { text, offset, has_escapes } = Body::of(literal)?;
            (Origin::Literal { body_offset: offset }, text, has_escapes)
        };
        let mut source = Self { literal, origin, written, rewrites: Vec::new() };
        if options.dedent {
            source.rewrites.push(dedent::dedent(source.text(), options.file));
        }
        if has_escapes {
            source.rewrites.push(literal::unescape(source.text()));
        }
        if source.text().len() > MAX_SIZE {
            return Err(too_large("this template", literal.span()));
        }
        Ok(source)
    }

    pub fn text(&self) -> &str {
        self.rewrites.last().map_or(&self.written, |rewrite| &rewrite.text)
    }

    /// The file that the text is from.
    pub fn path(&self) -> Option<String> {
        match &self.origin {
            Origin::File { absolute, .. } => Some(absolute.to_string_lossy().into_owned()),
            Origin::Literal { .. } => None,
        }
    }

    fn as_written(&self, at: Range) -> Range {
        self.rewrites.iter().rev().fold(at, |at, rewrite| rewrite.before(at))
    }

    /// The span of a part of the text, or the whole literal's where rustc cannot point inside it.
    pub fn span(&self, at: Range) -> Span {
        let subspan = match self.origin {
            Origin::Literal { body_offset } => {
                let Range { start, end } = self.as_written(at);
                self.literal.subspan(body_offset + start..body_offset + end)
            }
            Origin::File { .. } => None,
        };
        subspan.unwrap_or_else(|| self.literal.span())
    }

    pub fn error(&self, Fault { at, cause, fix, .. }: Fault) -> Error {
        let written = self.as_written(at.clone());
        let place = match &self.origin {
            Origin::File { as_written, .. } => {
                place(as_written, Position::START.after(&self.written[..written.start]))
            }
            Origin::Literal { .. } => String::new(),
        };
        let excerpt = excerpt::with_caret(&self.written, written);
        Error::new(self.span(at), &format!("{place}{cause}\n{excerpt}"), &fix)
    }
}

fn place(path: &str, Position { line, column }: Position) -> String {
    format!("{path}:{line}:{column}: ")
}

fn too_large(what: &str, span: Span) -> Error {
    let cause = format!("{what} is larger than {} MiB", MAX_SIZE >> 20);
    Error::new(span, &cause, "split it, or read it at run time with `s_interp::template`")
}

fn file_error(error: FileError, path: &str, span: Span) -> Error {
    match error {
        FileError::Io(error) => Error::new(
            span,
            &format!("cannot read the template file `{path}`: {error}"),
            "give a file's path, relative to the folder of this crate's Cargo.toml",
        ),
        FileError::TooLarge => too_large(&format!("the template file `{path}`"), span),
        FileError::Encoding { at, cause } => {
            Error::new(span, &(place(path, at) + &cause), ENCODING_FIX)
        }
    }
}

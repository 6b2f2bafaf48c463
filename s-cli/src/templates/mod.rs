//! Reads what is to be filled: a file, standard input, or a folder.

mod folder;
mod source;

use std::collections::HashSet;

use s_interp_template::{Syntax, Template};

use crate::arguments::TemplateArguments;
use crate::engine::{message, name_key};
use crate::failure::{Failure, Result};
use crate::input::is_standard_stream;
pub use folder::Folder;
pub use source::Source;

pub struct Templates {
    pub syntax: Syntax,
    /// The one template, or those of the folder.
    pub sources: Vec<Source>,
    pub folder: Option<Folder>,
}

impl Templates {
    pub fn read(arguments: &TemplateArguments) -> Result<Self> {
        let TemplateArguments { path, suffix, encoding, .. } = arguments;
        let syntax = arguments.syntax.syntax().map_err(|message| Failure::Usage(message.into()))?;
        Template::parse_with("", &syntax).map_err(|error| Failure::Usage(message(&error)))?;

        if is_standard_stream(path) || !path.is_dir() {
            if suffix.is_some() && (is_standard_stream(path) || path.exists()) {
                let cause = "`--suffix` is for a folder of templates";
                return Err(Failure::usage(cause, "give a folder, or leave the flag out"));
            }
            let sources = vec![Source::read(path, *encoding, &syntax)?];
            return Ok(Self { syntax, sources, folder: None });
        }
        let folder = Folder::list(path, suffix.as_deref())?;
        let read = |file: &folder::File| {
            Source::read(&file.path, *encoding, &syntax).map_err(|failure| match suffix {
                Some(_) => failure,
                None => failure.note("with `--suffix`, files that are not templates are copied"),
            })
        };
        let sources = folder.templates.iter().map(read).collect::<Result<_>>()?;
        Ok(Self { syntax, sources, folder: Some(folder) })
    }

    pub fn names(&self) -> Vec<&str> {
        each_once(self.sources.iter().flat_map(|source| source.template.names()))
    }
}

/// The names in their order, without repeats.
pub fn each_once<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    names.into_iter().filter(|name| seen.insert(name_key(name))).collect()
}

//! Decides where the texts go. `Plan` checks every file, and only then does `Writer` write any.

#[cfg(unix)]
mod access;
mod batch;
mod in_place;
mod out_path;
mod plan;
mod real_path;
mod stream;
mod windows;
mod writer;

use std::fs::Permissions;
use std::path::{Path, PathBuf};

use crate::arguments::FillArguments;
use crate::failure::{Failure, Result};
use crate::templates::{Folder, Templates};
pub use out_path::OutPath;
pub use plan::Plan;
pub use stream::Stream;
pub use writer::Writer;

pub enum Destination {
    Stream(Stream),
    Path(PathBuf),
    EachRow(OutPath),
}

impl Destination {
    pub fn of(arguments: &FillArguments, templates: &Templates) -> Result<Self> {
        let path = arguments.out.as_deref().unwrap_or(Path::new("-"));
        let Some(stream) = Stream::at(path) else {
            return match arguments.table {
                Some(_) => OutPath::parse(path).map(Self::EachRow),
                None => Ok(Self::Path(path.to_owned())),
            };
        };
        if templates.folder.is_some() {
            let cause = "a folder of templates needs a folder for its output";
            return Err(Failure::usage(cause, "name one with `--out`"));
        }
        if arguments.mode.is_some() {
            let cause = "`--mode` is for files, and this `--out` is not one";
            return Err(Failure::usage(cause, "leave it out"));
        }
        Ok(Self::Stream(stream))
    }
}

/// What one row gives: a file, or a folder.
pub struct Outputs<'a> {
    /// `--out`, with its holes filled.
    pub root: PathBuf,
    pub folder: Option<&'a Folder>,
    /// One for each template.
    pub texts: Vec<String>,
}

struct OutputFile<'a> {
    path: PathBuf,
    content: Content<'a>,
    /// For a file that does not exist yet.
    permissions: Option<&'a Permissions>,
}

#[derive(Clone, Copy)]
enum Content<'a> {
    Text(&'a str),
    CopyOf(&'a Path),
}

impl Outputs<'_> {
    fn folders(&self) -> impl Iterator<Item = PathBuf> + '_ {
        let subfolders = self.folder.into_iter().flat_map(|folder| &folder.subfolders);
        subfolders.map(|subfolder| self.root.join(subfolder))
    }

    fn files(&self) -> Vec<OutputFile<'_>> {
        let Some(folder) = self.folder else {
            let content = Content::Text(&self.texts[0]);
            return vec![OutputFile { path: self.root.clone(), content, permissions: None }];
        };
        let filled = folder.templates.iter().zip(self.texts.iter().map(|text| Content::Text(text)));
        let copied = folder.others.iter().map(|file| (file, Content::CopyOf(&file.path)));
        let files = filled.chain(copied).map(|(file, content)| OutputFile {
            path: self.root.join(&file.output),
            content,
            permissions: Some(&file.permissions),
        });
        files.collect()
    }
}

//! Finds where a path really leads, so that two spellings of one file are equal.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{self, Component, Path, PathBuf};

/// An absolute path without `.`, `..` or links.
#[derive(Clone)]
pub struct RealPath {
    pub path: PathBuf,
    /// How many of its last parts do not exist yet.
    missing: usize,
}

impl RealPath {
    pub fn exists(&self) -> bool {
        self.missing == 0
    }

    /// The longest start of the path that exists.
    pub fn existing(&self) -> &Path {
        self.path.ancestors().nth(self.missing).expect("the root exists")
    }

    fn push(&mut self, part: Component<'_>) -> io::Result<()> {
        match part {
            Component::Prefix(_) | Component::RootDir => self.path.push(part),
            Component::CurDir => {}
            Component::ParentDir => {
                self.path.pop();
                self.missing = self.missing.saturating_sub(1);
            }
            Component::Normal(name) => {
                // Windows would only say that the name is not found.
                if cfg!(windows) && self.existing().is_file() {
                    return Err(ErrorKind::NotADirectory.into());
                }
                // Asking a folder that exists finds a name that is too long for its file system.
                let found = match fs::symlink_metadata(self.existing().join(name)) {
                    Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                    result => result.ok().filter(|_| self.exists()),
                };
                self.path.push(name);
                match found {
                    None => self.missing += 1,
                    // A link that leads nowhere counts as a file. On Windows any name may be a short one,
                    // such as `TEMPLA~1`.
                    Some(found) if (found.is_symlink() || cfg!(windows)) && self.path.exists() => {
                        self.path = fs::canonicalize(&self.path)?;
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(())
    }
}

/// Remembers the last folder, since most runs write all their files to one.
#[derive(Default)]
pub struct Resolver {
    last_folder: Option<(PathBuf, RealPath)>,
}

impl Resolver {
    pub fn resolve(&mut self, path: &Path) -> io::Result<RealPath> {
        let mut parts = path.components();
        let Some(name @ Component::Normal(_)) = parts.next_back() else { return resolve(path) };
        let folder = parts.as_path();
        let mut real = match &self.last_folder {
            Some((last, real)) if last == folder => real.clone(),
            _ => resolve(&Path::new(".").join(folder))?,
        };
        // A folder that does not exist yet may be made before the next call.
        if real.exists() {
            self.last_folder = Some((folder.to_owned(), real.clone()));
        }
        real.push(name).map(|()| real)
    }
}

fn resolve(path: &Path) -> io::Result<RealPath> {
    let path = path::absolute(path)?;
    let root = path.ancestors().last().expect("a path is its own ancestor");
    // On Windows, this gives the root the form that it has in a link's target.
    let mut real = RealPath { path: fs::canonicalize(root)?, missing: 0 };
    path.components().skip(root.components().count()).try_for_each(|part| real.push(part))?;
    Ok(real)
}

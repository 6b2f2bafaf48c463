//! Writes a file so that it appears whole or not at all: the text goes to a temporary file in the
//! same folder, which is then renamed.

use std::collections::HashMap;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};

/// The files that a run is going to write.
#[derive(Default)]
pub struct Plan {
    /// The row that makes each file, and the first row that needs each folder.
    files: HashMap<PathBuf, usize>,
    folders: HashMap<PathBuf, usize>,
}

impl Plan {
    /// Checks that the file can be written beside those of the earlier rows.
    pub fn add(&mut self, path: PathBuf, row: usize, force: bool) -> Result<()> {
        let as_file = path.ancestors().find_map(|path| self.files.get(path));
        if let Some(earlier) = as_file.or_else(|| self.folders.get(&path)) {
            let cause = format!("the rows {earlier} and {row} both need this path");
            return Err(Failure::new(path.display(), cause, "put `$row` in `--out`"));
        }
        check(&path, force)?;
        for folder in path.ancestors().skip(1) {
            self.folders.entry(folder.to_owned()).or_insert(row);
        }
        self.files.insert(path, row);
        Ok(())
    }
}

pub fn check(path: &Path, force: bool) -> Result<()> {
    match fs::symlink_metadata(path) {
        _ if path.is_dir() || path.file_name().is_none() => {
            Err(Failure::new(path.display(), "it is a folder", "end `--out` with a file's name"))
        }
        Ok(_) if !force => Err(Failure::new(
            path.display(),
            "the file exists already",
            "add `--force` to replace it",
        )),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(cannot_write(path, &error)),
        _ => Ok(()),
    }
}

pub fn make_folders(path: &Path) -> Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| cannot_write(path, &error))
}

pub fn write(path: &Path, text: &str, force: bool) -> Result<()> {
    try_write(path, text, force).map_err(|error| cannot_write(path, &error))
}

fn try_write(path: &Path, text: &str, force: bool) -> io::Result<()> {
    let existing = fs::metadata(path).ok().filter(|_| force);
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe must be written to, and not replaced.
        return fs::write(path, text);
    }
    // A symbolic link stays, and the file that it leads to is replaced.
    let path =
        if existing.is_some() { fs::canonicalize(path)? } else { std::path::absolute(path)? };
    let mut builder = tempfile::Builder::new();
    // A temporary file is private by default. A new file gets what the umask allows, as usual.
    #[cfg(unix)]
    if existing.is_none() {
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut file = builder.prefix(".s-interp-").tempfile_in(path.parent().unwrap_or(&path))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
        // Otherwise a crash of the system could leave neither the old text nor the new.
        file.as_file().sync_all()?;
    }
    let renamed = if force { file.persist(path) } else { file.persist_noclobber(path) };
    renamed.map(drop).map_err(|failure| failure.error)
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::new(
        path.display(),
        format_args!("cannot write it: {error}"),
        "check `--out`, and that its folder can be written to",
    )
}

//! Lists a folder of templates.
//!
//! Symbolic links are followed, and what they lead to is listed as if it stood in their place. So the
//! output never has a link, through which a later file could be written elsewhere.

use std::collections::HashSet;
use std::fs::{self, Permissions};
use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::failure::{Failure, Result, say_note};
use crate::input;

#[derive(Default)]
pub struct Folder {
    pub templates: Vec<File>,
    /// The files that are copied as they are.
    pub others: Vec<File>,
    /// Relative to the folder, which is itself the first of them.
    pub subfolders: Vec<PathBuf>,
    /// Where the folder and its links really lead. No output may go there.
    pub real_paths: HashSet<PathBuf>,
}

pub struct File {
    pub path: PathBuf,
    /// Where its output goes, relative to `--out`.
    pub output: PathBuf,
    pub permissions: Permissions,
}

impl Folder {
    pub fn list(root: &Path, suffix: Option<&str>) -> Result<Self> {
        let mut folder = Self::default();
        let entries = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| !is_kubernetes_copy(entry)) {
            let entry = entry.map_err(|error| unreadable(root, &error))?;
            let relative = entry.path().strip_prefix(root).expect("each entry is under the root");
            folder.add(&entry, relative, suffix)?;
        }
        if let Some(suffix) = suffix.filter(|_| folder.templates.is_empty()) {
            let root = root.display();
            say_note(format_args!("no file in {root} ends in `{suffix}`, so none is filled"));
        }
        Ok(folder)
    }

    fn add(&mut self, entry: &DirEntry, relative: &Path, suffix: Option<&str>) -> Result<()> {
        let path = entry.path();
        let failed = |error: io::Error| input::read_failure(&input::name_of(path), 1, &error);
        if entry.depth() == 0 || entry.path_is_symlink() {
            self.real_paths.insert(fs::canonicalize(path).map_err(failed)?);
        }
        let metadata = fs::metadata(path).map_err(failed)?;
        if metadata.is_dir() {
            self.subfolders.push(relative.to_owned());
            return Ok(());
        }
        if !metadata.is_file() {
            let fix = "move it out of the folder";
            return Err(Failure::new(path.display(), "it is neither a file nor a folder", fix));
        }
        let permissions = without_special_bits(metadata.permissions());
        let mut file = File { path: path.to_owned(), output: relative.to_owned(), permissions };
        let Some(suffix) = suffix else {
            self.templates.push(file);
            return Ok(());
        };
        if !entry.file_name().as_encoded_bytes().ends_with(suffix.as_bytes()) {
            // This finds a file that cannot be read, before any file is written.
            input::open(path)?;
            self.others.push(file);
            return Ok(());
        }
        let name = entry.file_name().to_str().and_then(|name| name.strip_suffix(suffix));
        let Some(name) = name.filter(|name| !matches!(*name, "" | "." | "..")) else {
            let cause = format!("without `{suffix}`, its name is empty or is not valid");
            return Err(Failure::new(path.display(), cause, "rename it"));
        };
        file.output.set_file_name(name);
        self.templates.push(file);
        Ok(())
    }
}

/// Kubernetes mounts each file as a link into a folder such as `..data`. Listing those folders too
/// would give every file three times.
fn is_kubernetes_copy(entry: &DirEntry) -> bool {
    entry.depth() > 0
        && entry.file_type().is_dir()
        && entry.file_name().as_encoded_bytes().starts_with(b"..")
}

/// The output has another owner than the template, so it must not run with its owner's rights.
fn without_special_bits(permissions: Permissions) -> Permissions {
    #[cfg(unix)]
    let permissions = {
        use std::os::unix::fs::PermissionsExt;
        Permissions::from_mode(permissions.mode() & 0o777)
    };
    permissions
}

fn unreadable(root: &Path, error: &walkdir::Error) -> Failure {
    let path = error.path().unwrap_or(root);
    let Some(error) = error.io_error() else {
        let cause = "this link leads to a folder that it is inside, which makes a loop";
        return Failure::new(path.display(), cause, "remove it");
    };
    if path.is_symlink() {
        let cause = format!("cannot follow this link: {error}");
        return Failure::new(path.display(), cause, "mend it or remove it");
    }
    input::read_failure(&input::name_of(path), 1, error)
}

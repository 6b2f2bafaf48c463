//! Writes each file so that it appears whole or not at all: its content goes to a temporary file in
//! the same folder, which is then renamed.

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::real_path::Resolver;
use super::replace::{self, Replacement, Replacements};
use super::{Content, OutputFile, Outputs};
use crate::arguments::FillArguments;
use crate::failure::{Failure, Result};

pub struct Writer {
    force: bool,
    /// From `--mode`.
    permissions: Option<Permissions>,
    resolver: Resolver,
    replacements: Replacements,
    count: usize,
}

impl Writer {
    pub fn new(arguments: &FillArguments) -> Self {
        Self {
            force: arguments.force,
            permissions: arguments.mode.and_then(from_mode),
            resolver: Resolver::default(),
            replacements: Replacements::default(),
            count: 0,
        }
    }

    pub fn write(&mut self, outputs: &Outputs<'_>) -> Result<()> {
        for folder in outputs.folders() {
            let made =
                self.resolver.resolve(&folder).and_then(|real| fs::create_dir_all(real.path));
            made.map_err(|error| Failure::of_writing(folder.display(), &error))?;
        }
        for file in outputs.files() {
            self.write_file(&file)
                .map_err(|error| Failure::of_writing(file.path.display(), &error))?;
            self.count += 1;
            if self.replacements.is_full() {
                self.replacements.finish()?;
            }
        }
        Ok(())
    }

    /// Gives the number of files.
    pub fn finish(mut self) -> Result<usize> {
        self.replacements.finish().map(|()| self.count)
    }

    fn write_file(&mut self, file: &OutputFile<'_>) -> io::Result<()> {
        let real = self.resolver.resolve(&file.path)?;
        if self.force && real.exists() {
            if let Ok(old) = fs::metadata(&real.path) {
                return self.replace(file, &real.path, &old);
            }
        }
        let folder = real.path.parent().unwrap_or(&real.path);
        if real.existing() != folder {
            fs::create_dir_all(folder)?;
        }
        let permissions = self.permissions.as_ref().or(file.permissions);
        let mut temporary = temporary_file(folder, permissions.is_some())?;
        file.content.write_to(temporary.as_file_mut())?;
        if let Some(permissions) = permissions {
            temporary.as_file().set_permissions(permissions.clone())?;
        }
        let renamed = if self.force {
            temporary.persist(&real.path)
        } else {
            temporary.persist_noclobber(&real.path)
        };
        renamed.map(drop).map_err(|failure| failure.error)
    }

    fn replace(&mut self, file: &OutputFile<'_>, real: &Path, old: &Metadata) -> io::Result<()> {
        if !old.is_file() {
            // A device or a pipe must be written to, and not replaced.
            return file.content.write_to(&mut File::options().write(true).open(real)?);
        }
        let temporary = temporary_file(real.parent().unwrap_or(real), true);
        let mut temporary = match temporary.and_then(|temporary| with_owner_of(old, temporary)) {
            Err(error) if replace::is_refusal(&error) => {
                let mut bytes = Vec::new();
                file.content.write_to(&mut bytes)?;
                return replace::in_place(real, &bytes, self.permissions.as_ref());
            }
            result => result?,
        };
        file.content.write_to(temporary.as_file_mut())?;
        let permissions = self.permissions.clone().unwrap_or_else(|| old.permissions());
        temporary.as_file().set_permissions(permissions)?;
        self.replacements.push(Replacement {
            temporary,
            real: real.to_owned(),
            as_given: file.path.clone(),
            permissions: self.permissions.clone(),
        });
        Ok(())
    }
}

impl Content<'_> {
    fn write_to(self, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Text(text) => out.write_all(text.as_bytes()),
            Self::CopyOf(path) => io::copy(&mut File::open(path)?, out).map(drop),
        }
    }
}

/// A file that is not private gets what the umask allows, as any new file does.
fn temporary_file(folder: &Path, is_private: bool) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    if let Some(permissions) = from_mode(if is_private { 0o600 } else { 0o666 }) {
        builder.permissions(permissions);
    }
    builder.prefix(".s-interp-").tempfile_in(folder)
}

#[cfg(unix)]
fn from_mode(mode: u32) -> Option<Permissions> {
    Some(std::os::unix::fs::PermissionsExt::from_mode(mode))
}

#[cfg(not(unix))]
fn from_mode(_: u32) -> Option<Permissions> {
    None
}

#[cfg(unix)]
fn with_owner_of(old: &Metadata, temporary: NamedTempFile) -> io::Result<NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let new = temporary.as_file().metadata()?;
    if new.uid() != old.uid() || new.gid() != old.gid() {
        fchown(temporary.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    Ok(temporary)
}

#[cfg(not(unix))]
fn with_owner_of(_: &Metadata, temporary: NamedTempFile) -> io::Result<NamedTempFile> {
    Ok(temporary)
}

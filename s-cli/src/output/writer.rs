//! Writes each file so that it appears whole or not at all: its content goes to a temporary file in
//! the same folder, which is then renamed.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::batch::{Batch, MAX_WAITING, Waiting};
use super::real_path::{RealPath, Resolver};
use super::{Content, OutputFile, Outputs, in_place};
use crate::arguments::FillArguments;
use crate::failure::{Failure, Result};

pub struct Writer {
    force: bool,
    /// From `--mode`.
    permissions: Option<Permissions>,
    resolver: Resolver,
    batch: Option<Batch>,
    count: usize,
}

impl Writer {
    pub fn new(arguments: &FillArguments) -> Self {
        Self {
            force: arguments.force,
            permissions: arguments.mode.and_then(from_mode),
            resolver: Resolver::default(),
            batch: None,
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
            self.write_file(&file)?;
            self.count += 1;
            if self.count % MAX_WAITING == 0 {
                self.finish_batch()?;
            }
        }
        Ok(())
    }

    /// Gives the number of files.
    pub fn finish(mut self) -> Result<usize> {
        self.finish_batch().map(|()| self.count)
    }

    fn finish_batch(&mut self) -> Result<()> {
        self.batch.take().map_or(Ok(()), |batch| batch.finish(self.permissions.as_ref()))
    }

    fn write_file(&mut self, file: &OutputFile<'_>) -> Result<()> {
        let failed = |error| Failure::of_writing(file.path.display(), &error);
        let real = self.resolver.resolve(&file.path).map_err(failed)?;
        let old = (self.force && real.exists()).then(|| fs::metadata(&real.path).ok()).flatten();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            // A device or a pipe must be written to, and not replaced. That may wait for ever, so
            // Ctrl-C must work.
            self.finish_batch()?;
            let device = File::options().write(true).open(&real.path);
            return device
                .and_then(|mut device| file.content.write_to(&mut device))
                .map_err(failed);
        }
        let batch = self.batch.get_or_insert_with(Batch::new);
        let permissions = self.permissions.as_ref();
        let temporary = match old {
            None => new_file(file.content, &real, permissions.or(file.permissions)),
            Some(_) => match replacement(file.content, &real.path, permissions) {
                Err(error) if in_place::is_refusal(&error) => {
                    let mut bytes = Vec::new();
                    file.content.write_to(&mut bytes).map_err(failed)?;
                    return in_place::write(&real.path, &bytes, permissions).map_err(failed);
                }
                result => result,
            },
        };
        batch.waiting.push(Waiting {
            temporary: temporary.map_err(failed)?,
            real: real.path,
            as_given: file.path.clone(),
            may_replace: self.force,
        });
        Ok(())
    }
}

fn new_file(
    content: Content<'_>,
    real: &RealPath,
    permissions: Option<&Permissions>,
) -> io::Result<NamedTempFile> {
    let folder = real.path.parent().unwrap_or(&real.path);
    if real.existing() != folder {
        fs::create_dir_all(folder)?;
    }
    let mut temporary = temporary_file(folder, permissions.is_some())?;
    content.write_to(temporary.as_file_mut())?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions.clone())?;
    }
    Ok(temporary)
}

#[cfg(unix)]
fn replacement(
    content: Content<'_>,
    old: &Path,
    permissions: Option<&Permissions>,
) -> io::Result<NamedTempFile> {
    let mut temporary = temporary_file(old.parent().unwrap_or(old), true)?;
    content.write_to(temporary.as_file_mut())?;
    super::access::copy(old, &temporary, permissions).map(|()| temporary)
}

/// On Windows every file has an access list, which only writing in place keeps.
#[cfg(not(unix))]
fn replacement(_: Content<'_>, _: &Path, _: Option<&Permissions>) -> io::Result<NamedTempFile> {
    Err(io::ErrorKind::Unsupported.into())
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

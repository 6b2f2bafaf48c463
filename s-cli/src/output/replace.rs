//! Puts new content in the place of existing files.
//!
//! The content must be on the disk before its rename, or a crash of the system could leave neither the
//! old text nor the new. Waiting for the disk is slow, so it is done for many files at once.

use std::fs::{File, Permissions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

/// Each is an open file, and macOS allows a process only 256.
const MAX_WAITING: usize = 128;

pub struct Replacement {
    pub temporary: NamedTempFile,
    pub real: PathBuf,
    pub as_given: PathBuf,
    /// From `--mode`.
    pub permissions: Option<Permissions>,
}

#[derive(Default)]
pub struct Replacements {
    waiting: Vec<Replacement>,
}

impl Replacements {
    pub fn push(&mut self, replacement: Replacement) {
        self.waiting.push(replacement);
    }

    pub fn is_full(&self) -> bool {
        self.waiting.len() >= MAX_WAITING
    }

    pub fn finish(&mut self) -> Result<()> {
        self.sync()?;
        for Replacement { temporary, real, as_given, permissions } in self.waiting.drain(..) {
            rename(temporary, &real, permissions.as_ref())
                .map_err(|error| Failure::of_writing(as_given.display(), &error))?;
        }
        Ok(())
    }

    fn sync(&self) -> Result<()> {
        let mut synced_devices = Vec::new();
        for replacement in &self.waiting {
            sync(replacement.temporary.as_file(), self.waiting.len(), &mut synced_devices)
                .map_err(|error| Failure::of_writing(replacement.as_given.display(), &error))?;
        }
        Ok(())
    }
}

/// Syncing a whole file system also waits for other programs' files, so it pays only for many.
#[cfg(target_os = "linux")]
fn sync(file: &File, files: usize, synced_devices: &mut Vec<u64>) -> io::Result<()> {
    use std::os::unix::fs::MetadataExt;

    const MANY: usize = 32;
    if files < MANY {
        return file.sync_all();
    }
    let device = file.metadata()?.dev();
    if !synced_devices.contains(&device) {
        rustix::fs::syncfs(file)?;
        synced_devices.push(device);
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn sync(file: &File, _: usize, _: &mut Vec<u64>) -> io::Result<()> {
    file.sync_all()
}

fn rename(
    temporary: NamedTempFile,
    real: &Path,
    permissions: Option<&Permissions>,
) -> io::Result<()> {
    let Err(mut failure) = temporary.persist(real) else { return Ok(()) };
    if !is_refusal(&failure.error) {
        return Err(failure.error);
    }
    let mut bytes = Vec::new();
    failure.file.rewind()?;
    failure.file.read_to_end(&mut bytes)?;
    in_place(real, &bytes, permissions)
}

/// Whether the system does not allow this way of replacing a file. A bind mount is "busy", and an
/// owner that a container does not know is "invalid".
pub fn is_refusal(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied
            | ErrorKind::ReadOnlyFilesystem
            | ErrorKind::ResourceBusy
            | ErrorKind::CrossesDevices
            | ErrorKind::InvalidInput
            | ErrorKind::Unsupported
    )
}

pub fn in_place(path: &Path, bytes: &[u8], permissions: Option<&Permissions>) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    if let Some(permissions) = permissions {
        file.set_permissions(permissions.clone())?;
    }
    // The part that needs new space goes first, so that a full disk leaves the old text whole.
    let old_len = file.seek(SeekFrom::End(0))?;
    let (start, end) = bytes.split_at(bytes.len().min(old_len.try_into().unwrap_or(usize::MAX)));
    if let Err(error) = file.write_all(end) {
        file.set_len(old_len)?;
        return Err(error);
    }
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::fs;

    use rustix::fs::{Mode, OFlags};

    use super::*;

    /// A file that is opened with `O_PATH` cannot be synced, so it stands for a failing disk.
    fn that_cannot_be_synced(real: &Path) -> Replacement {
        let path = NamedTempFile::new_in(real.parent().unwrap()).unwrap().into_temp_path();
        let file = rustix::fs::open(&*path, OFlags::PATH, Mode::empty()).unwrap();
        Replacement {
            temporary: NamedTempFile::from_parts(file.into(), path),
            real: real.to_owned(),
            as_given: real.to_owned(),
            permissions: None,
        }
    }

    #[test]
    fn content_that_is_not_on_the_disk_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let real = folder.path().join("old");
        fs::write(&real, "old text").unwrap();
        for count in [1, MAX_WAITING] {
            let mut replacements = Replacements::default();
            for _ in 0..count {
                assert!(!replacements.is_full());
                replacements.push(that_cannot_be_synced(&real));
            }
            assert!(replacements.finish().is_err());
            assert_eq!(fs::read_to_string(&real).unwrap(), "old text");
        }
    }

    #[test]
    fn a_full_disk_is_no_reason_to_write_in_place() {
        assert!(!is_refusal(&ErrorKind::StorageFull.into()));
    }
}

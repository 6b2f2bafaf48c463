//! Overwrites a file that a rename cannot replace.

use std::fs::{File, Permissions};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::Path;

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

pub fn write(path: &Path, bytes: &[u8], permissions: Option<&Permissions>) -> io::Result<()> {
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

//! Gives a new file the owner, the access list and the permissions of the file that it will replace.

use std::fs::Permissions;
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

use tempfile::NamedTempFile;

/// `permissions` win over those of the old file.
pub fn copy(old: &Path, new: &NamedTempFile, permissions: Option<&Permissions>) -> io::Result<()> {
    let file = new.as_file();
    let (wanted, present) = (old.metadata()?, file.metadata()?);
    let mode = permissions.map_or(wanted.mode(), Permissions::mode) & 0o7777;
    // The group comes first, so that its permissions never apply to another. The owner comes last,
    // because a process that may give a file away may not be allowed to change it afterwards.
    if present.gid() != wanted.gid() {
        fchown(file, None, Some(wanted.gid()))?;
    }
    copy_access_list(old, new)?;
    // Over NFS, setting even the same mode again may drop the list.
    if file.metadata()?.mode() & 0o777 != mode & 0o777 {
        file.set_permissions(Permissions::from_mode(mode & 0o777))?;
    }
    if present.uid() != wanted.uid() {
        fchown(file, Some(wanted.uid()), None)?;
    }
    // A change of owner would have cleared the bits for setuid and setgid.
    if mode > 0o777 {
        file.set_permissions(Permissions::from_mode(mode))?;
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn copy_access_list(old: &Path, new: &NamedTempFile) -> io::Result<()> {
    use rustix::buffer::spare_capacity;
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr};
    use rustix::io::Errno;

    const MAX_SIZE: usize = 64 << 10;
    for name in ["system.posix_acl_access", "system.nfs4_acl"] {
        let mut list = Vec::with_capacity(MAX_SIZE);
        let copied = match getxattr(old, name, spare_capacity(&mut list)) {
            Ok(_) => fsetxattr(new, name, &list, XattrFlags::empty()),
            // The new file may have got a list from its folder.
            Err(Errno::NODATA) => fremovexattr(new, name),
            Err(Errno::NOTSUP) => continue,
            Err(error) => Err(error),
        };
        if copied != Err(Errno::NODATA) {
            copied?;
        }
    }
    Ok(())
}

#[cfg(target_os = "macos")]
fn copy_access_list(old: &Path, new: &NamedTempFile) -> io::Result<()> {
    exacl::setfacl(&[new], &exacl::getfacl(old, None)?, None)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn copy_access_list(_: &Path, _: &NamedTempFile) -> io::Result<()> {
    Ok(())
}

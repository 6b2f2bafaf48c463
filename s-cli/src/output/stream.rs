//! An output that is already open: standard output, or another descriptor such as `/dev/stderr`.
//!
//! Its path may lead to a log that the shell has opened with `>>`, which must not be replaced.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::input::is_standard_stream;

pub enum Stream {
    StandardOutput,
    Other(PathBuf),
}

impl Stream {
    pub fn at(path: &Path) -> Option<Self> {
        if is_standard_stream(path) {
            return Some(Self::StandardOutput);
        }
        Some(if descriptor(path)? == 1 {
            Self::StandardOutput
        } else {
            Self::Other(path.to_owned())
        })
    }

    pub fn open(&self) -> Result<Box<dyn Write>> {
        Ok(match self {
            Self::StandardOutput => Box::new(io::stdout().lock()),
            Self::Other(path) => Box::new(
                File::options().append(true).open(path).map_err(|error| self.failure(error))?,
            ),
        })
    }

    pub fn failure(&self, error: io::Error) -> Failure {
        match self {
            Self::StandardOutput => Failure::of_standard_output(error),
            Self::Other(path) => Failure::of_writing(path.display(), &error),
        }
    }
}

/// The number of the open file that a path stands for, through any links.
fn descriptor(path: &Path) -> Option<u32> {
    const MAX_LINKS: usize = 40;
    let descriptors = fs::canonicalize("/dev/fd").ok()?;
    let mut path = path::absolute(path).ok()?;
    for _ in 0..MAX_LINKS {
        let folder = fs::canonicalize(path.parent()?).ok()?;
        if folder == descriptors {
            return path.file_name()?.to_str()?.parse().ok();
        }
        path = folder.join(fs::read_link(&path).ok()?);
    }
    None
}

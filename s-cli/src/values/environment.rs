//! The variables that `--env` gives.

use std::collections::HashMap;
use std::env;
use std::ffi::{OsStr, OsString};

use crate::engine::name_key;

/// It is empty without `--env`.
#[derive(Default)]
pub struct Environment(HashMap<String, OsString>);

impl Environment {
    pub fn read() -> Self {
        // A name that is not UTF-8 cannot be that of a hole.
        let with_key = |(name, text): (OsString, _)| Some((name_key(name.to_str()?).into(), text));
        Self(env::vars_os().filter_map(with_key).collect())
    }

    pub fn get(&self, name: &str) -> Option<&OsStr> {
        self.0.get(&*name_key(name)).map(OsString::as_os_str)
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.0.keys()
    }
}

//! The patterns of `--only`.

use crate::engine::name_key;

pub struct Only {
    patterns: Vec<String>,
}

impl Only {
    pub fn new(patterns: Vec<String>) -> Self {
        Self { patterns: patterns.iter().map(|pattern| name_key(pattern).into_owned()).collect() }
    }

    pub fn includes(&self, name: &str) -> bool {
        let name = name_key(name);
        self.patterns.iter().any(|pattern| matches(pattern, &name))
    }
}

fn matches(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let Some(inner) = name.strip_prefix(start).and_then(|name| name.strip_suffix(end)) else {
        return false;
    };
    // Taking the first match of each part leaves the most room for the later ones.
    let after_parts =
        middle.split('*').try_fold(inner, |rest, part| Some(rest.split_once(part)?.1));
    after_parts.is_some()
}

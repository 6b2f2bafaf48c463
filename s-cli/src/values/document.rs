//! The contents of a file of values, in any format, and the way that a dotted name leads into it.

use std::collections::VecDeque;

use compact_str::CompactString;
use s_interp_template::for_command::{Value, name_key};

/// A file may have 30 million of these, so a short text is stored without an allocation.
#[derive(Clone)]
pub enum Node {
    Null,
    Text(CompactString),
    /// As it is written.
    Number(CompactString),
    List(Box<[Node]>),
    /// Sorted by key.
    Map(Box<[Entry]>),
}

#[derive(Clone)]
pub struct Entry {
    pub key: CompactString,
    pub value: Node,
}

/// Why a text is not valid in its format.
pub struct Invalid {
    /// In bytes. It may be inside a character.
    pub offset: usize,
    pub cause: String,
}

impl Invalid {
    pub fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, cause: cause.into() }
    }
}

pub enum Found<'a> {
    Nothing,
    /// The start of the name leads to something that is not a map, and has no such part.
    Replaced,
    One(&'a Node),
    /// As `a.b` does in `{"a.b": 1, "a": {"b": 2}}`.
    Several,
}

impl Entry {
    pub fn new(key: &str, value: Node) -> Self {
        Self { key: name_key(key).as_ref().into(), value }
    }
}

impl Node {
    /// Of two entries with one key, the later wins.
    pub fn map(mut entries: Vec<Entry>) -> Self {
        // Sorting needs room for half of them again.
        entries.shrink_to_fit();
        entries.reverse();
        entries.sort_by(|one, other| one.key.cmp(&other.key));
        entries.dedup_by(|one, other| one.key == other.key);
        Self::Map(entries.into())
    }

    /// For a format in which a number is only text without quotes.
    pub fn unquoted(text: &str) -> Self {
        if text.parse::<f64>().is_ok_and(f64::is_finite) {
            Self::Number(text.into())
        } else {
            Self::Text(text.into())
        }
    }

    /// A map's value, or a list's item.
    pub fn child(&self, key: &str) -> Option<&Self> {
        match self {
            Self::Map(entries) => {
                let index = entries.binary_search_by(|entry| entry.key.as_str().cmp(key)).ok()?;
                Some(&entries[index].value)
            }
            Self::List(items) => {
                items.get(key.parse().ok().filter(|index: &usize| index.to_string() == key)?)
            }
            Self::Null | Self::Text(_) | Self::Number(_) => None,
        }
    }

    /// A key may itself have dots, so each dot of the name is tried as the end of a key.
    pub fn find(&self, name: &str) -> Found<'_> {
        let mut found = match (self.child(name), self) {
            (Some(node), _) => Found::One(node),
            (None, Self::Map(_)) => Found::Nothing,
            (None, _) => Found::Replaced,
        };
        for (dot, _) in name.match_indices('.') {
            let Some(child) = self.child(&name[..dot]) else { continue };
            found = match (found, child.find(&name[dot + 1..])) {
                (Found::One(_), Found::One(_)) | (Found::Several, _) => Found::Several,
                (Found::One(node), Found::Replaced) => Found::One(node),
                (earlier, Found::Nothing) => earlier,
                (_, later) => later,
            };
        }
        found
    }

    pub fn to_value(&self) -> Value<'static> {
        match self {
            Self::List(items) => Value::List(items.iter().map(Self::to_item).collect()),
            single => single.to_item(),
        }
    }

    /// A map, or a list inside a list, can only be an error. So they keep only what its message needs.
    fn to_item(&self) -> Value<'static> {
        const MAX_KEYS: usize = 100;
        match self {
            Self::Null => Value::FileNull,
            Self::Text(text) => Value::Text(text.to_string().into()),
            Self::Number(text) => Value::NumberAsWritten(text.as_str().into()),
            Self::List(_) => Value::List([].into()),
            Self::Map(entries) => Value::Map(
                entries.iter().take(MAX_KEYS).map(|entry| entry.key.to_string()).collect(),
            ),
        }
    }

    /// Whether a text that could be printed has the character zero.
    pub fn has_zero(&self) -> bool {
        match self {
            Self::Text(text) => text.contains('\0'),
            Self::List(items) => items.iter().any(Self::has_zero),
            Self::Null | Self::Number(_) | Self::Map(_) => false,
        }
    }

    /// Dotted names to suggest in an error. A large file gives only its outermost ones.
    pub fn some_names(&self) -> Vec<String> {
        const MAX_NAMES: usize = 10_000;
        const MAX_NAME_LEN: usize = 200;
        let mut names = Vec::new();
        let mut waiting = VecDeque::from([(String::new(), self)]);
        while let Some((prefix, node)) = waiting.pop_front() {
            let room = MAX_NAMES - names.len();
            let children: Vec<(String, &Self)> = match node {
                Self::Map(entries) => {
                    let entries = entries.iter().take(room);
                    entries.map(|entry| (format!("{prefix}{}", entry.key), &entry.value)).collect()
                }
                Self::List(items) => {
                    let items = items.iter().take(room).enumerate();
                    items.map(|(index, item)| (format!("{prefix}{index}"), item)).collect()
                }
                Self::Null | Self::Text(_) | Self::Number(_) => continue,
            };
            for (name, child) in children.into_iter().filter(|(name, _)| name.len() < MAX_NAME_LEN)
            {
                waiting.push_back((format!("{name}."), child));
                names.push(name);
            }
        }
        names
    }
}

/// A `Vec` would start with room for four, and giving that back leaves gaps in the heap.
pub fn push_sparingly<T>(items: &mut Vec<T>, item: T) {
    items.reserve_exact(usize::from(items.is_empty()));
    items.push(item);
}

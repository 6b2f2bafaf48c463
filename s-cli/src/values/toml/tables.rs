//! TOML's tables while they are being read, and its rules about which may be added to.
//!
//! All their keys are in one map. A map for each table would take a kilobyte, even for a single key.

use std::collections::BTreeMap;

use compact_str::CompactString;

use crate::values::document::{Entry, Node, push_sparingly};

/// A table's number. A table has a higher one than the table that it is in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct TableId(u32);

pub const ROOT: TableId = TableId(0);

/// A key such as `a.b.c`.
pub struct Key {
    pub parents: Vec<CompactString>,
    pub last: CompactString,
    /// Its offset in the text.
    pub start: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum MadeBy {
    /// As `a` is by `[a]`.
    Header,
    /// As `a` is by `[a.b]`. It may still get a header of its own.
    LongerHeader,
    /// As `a` is by `a.b = 1`.
    DottedKey,
}

enum Slot {
    Value(Node),
    Table(TableId, MadeBy),
    /// The last of the tables that `[[a]]` has made.
    List(TableId),
}

/// The key has a value or a table already, which cannot be added to in this way.
pub struct Taken;

pub struct Tables {
    slots: BTreeMap<(TableId, CompactString), Slot>,
    /// For each table in a list, the one before it.
    previous: Vec<Option<TableId>>,
}

impl Tables {
    pub fn new() -> Self {
        Self { slots: BTreeMap::new(), previous: vec![None] }
    }

    /// Gives the table of the header `[key]`, or with `is_list`, of `[[key]]`.
    pub fn open(&mut self, key: &Key, is_list: bool) -> Result<TableId, Taken> {
        let mut table = ROOT;
        for parent in &key.parents {
            table = match self.slot(table, parent, |new| Slot::Table(new, MadeBy::LongerHeader)) {
                Slot::Table(inner, _) | Slot::List(inner) => *inner,
                Slot::Value(_) => return Err(Taken),
            };
        }
        let next = self.next_id();
        let new_slot =
            |new| if is_list { Slot::List(new) } else { Slot::Table(new, MadeBy::LongerHeader) };
        match self.slot(table, &key.last, new_slot) {
            Slot::Table(table, made_by @ MadeBy::LongerHeader) if !is_list => {
                *made_by = MadeBy::Header;
                Ok(*table)
            }
            Slot::List(last) if is_list => {
                let previous = std::mem::replace(last, next);
                if previous != next {
                    self.previous.push(Some(previous));
                }
                Ok(next)
            }
            Slot::Table(..) | Slot::List(_) | Slot::Value(_) => Err(Taken),
        }
    }

    /// Adds `key = value` to a table.
    pub fn insert(&mut self, mut table: TableId, key: &Key, value: Node) -> Result<(), Taken> {
        for (index, parent) in key.parents.iter().enumerate() {
            table = match self.slot(table, parent, |new| Slot::Table(new, MadeBy::DottedKey)) {
                // TOML forbids this, but the toml crate allows it, so files may rely on it.
                Slot::List(last) if index + 1 < key.parents.len() => *last,
                Slot::Table(inner, made_by @ (MadeBy::DottedKey | MadeBy::LongerHeader)) => {
                    *made_by = MadeBy::DottedKey;
                    *inner
                }
                Slot::Table(_, MadeBy::Header) | Slot::List(_) | Slot::Value(_) => {
                    return Err(Taken);
                }
            };
        }
        match self.slots.insert((table, key.last.clone()), Slot::Value(value)) {
            Some(_) => Err(Taken),
            None => Ok(()),
        }
    }

    fn next_id(&self) -> TableId {
        TableId(self.previous.len() as u32)
    }

    /// A key that has no slot yet gets one, with a new table.
    fn slot(
        &mut self,
        table: TableId,
        key: &CompactString,
        new_slot: impl Fn(TableId) -> Slot,
    ) -> &mut Slot {
        let next = self.next_id();
        self.slots.entry((table, key.clone())).or_insert_with(|| {
            self.previous.push(None);
            new_slot(next)
        })
    }

    /// The tables are finished from the last to the first, so each is ready before its parent.
    pub fn into_node(self) -> Node {
        let mut finished = vec![Node::Null; self.previous.len()];
        let mut slots = self.slots.into_iter().rev().peekable();
        for index in (0..finished.len()).rev() {
            let mut take =
                |table: TableId| std::mem::replace(&mut finished[table.0 as usize], Node::Null);
            let mut entries = Vec::new();
            while let Some(((_, key), slot)) =
                slots.next_if(|((table, _), _)| table.0 as usize == index)
            {
                let value = match slot {
                    Slot::Value(value) => value,
                    Slot::Table(table, _) => take(table),
                    Slot::List(last) => {
                        let tables = std::iter::successors(Some(last), |table| {
                            self.previous[table.0 as usize]
                        });
                        let mut items: Vec<_> = tables.map(&mut take).collect();
                        items.reverse();
                        Node::List(items.into())
                    }
                };
                push_sparingly(&mut entries, Entry::new(&key, value));
            }
            finished[index] = Node::map(entries);
        }
        finished.swap_remove(0)
    }
}

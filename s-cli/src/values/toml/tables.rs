//! TOML's tables while they are being read, and its rules about which may be added to.
//!
//! All their keys are in one map. A map for each table would take a kilobyte, even for a single key.

use std::collections::BTreeMap;

use compact_str::CompactString;

use crate::values::document::{Entry, Node, push_sparingly};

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
    List(Box<List>),
}

/// The tables that `[[a]]` has made. Only the last can still be added to.
struct List {
    finished: Vec<Node>,
    last: TableId,
}

/// The key has a value or a table already, which cannot be added to in this way.
pub struct Taken;

pub struct Tables {
    slots: BTreeMap<(TableId, CompactString), Slot>,
    last_id: TableId,
}

impl Tables {
    pub fn new() -> Self {
        Self { slots: BTreeMap::new(), last_id: ROOT }
    }

    /// How many keys the tables have that can still be added to.
    pub fn open_keys(&self) -> usize {
        self.slots.len()
    }

    /// Gives the table of the header `[key]`, or with `is_list`, of `[[key]]`.
    pub fn open(&mut self, key: &Key, is_list: bool) -> Result<TableId, Taken> {
        let mut table = ROOT;
        for parent in &key.parents {
            table = match self.slot(table, parent, MadeBy::LongerHeader) {
                Slot::Table(inner, _) => *inner,
                Slot::List(list) => list.last,
                Slot::Value(_) => return Err(Taken),
            };
        }
        if is_list {
            return self.add_to_list(table, &key.last);
        }
        let Slot::Table(table, made_by @ MadeBy::LongerHeader) =
            self.slot(table, &key.last, MadeBy::LongerHeader)
        else {
            return Err(Taken);
        };
        *made_by = MadeBy::Header;
        Ok(*table)
    }

    fn add_to_list(&mut self, table: TableId, key: &CompactString) -> Result<TableId, Taken> {
        let key = (table, key.clone());
        let finished = match self.slots.remove(&key) {
            None => Vec::new(),
            Some(Slot::List(list)) => self.take_items(*list),
            Some(Slot::Table(..) | Slot::Value(_)) => return Err(Taken),
        };
        let last = self.new_id();
        self.slots.insert(key, Slot::List(Box::new(List { finished, last })));
        Ok(last)
    }

    /// Adds `key = value` to a table.
    pub fn insert(&mut self, mut table: TableId, key: &Key, value: Node) -> Result<(), Taken> {
        for (index, parent) in key.parents.iter().enumerate() {
            table = match self.slot(table, parent, MadeBy::DottedKey) {
                // TOML forbids this, but the toml crate allows it, so files may rely on it.
                Slot::List(list) if index + 1 < key.parents.len() => list.last,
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

    pub fn into_node(mut self) -> Node {
        self.take_table(ROOT)
    }

    fn new_id(&mut self) -> TableId {
        self.last_id.0 += 1;
        self.last_id
    }

    /// A key that has no slot yet gets a new table.
    fn slot(&mut self, table: TableId, key: &CompactString, made_by: MadeBy) -> &mut Slot {
        let new = Slot::Table(self.new_id(), made_by);
        self.slots.entry((table, key.clone())).or_insert(new)
    }

    fn take_table(&mut self, table: TableId) -> Node {
        let mut entries = Vec::new();
        while let Some((key, slot)) = self.take_a_slot(table) {
            let value = match slot {
                Slot::Value(value) => value,
                Slot::Table(inner, _) => self.take_table(inner),
                Slot::List(list) => Node::List(self.take_items(*list).into()),
            };
            push_sparingly(&mut entries, Entry::new(&key, value));
        }
        Node::map(entries)
    }

    fn take_items(&mut self, List { mut finished, last }: List) -> Vec<Node> {
        push_sparingly(&mut finished, self.take_table(last));
        finished
    }

    fn take_a_slot(&mut self, table: TableId) -> Option<(CompactString, Slot)> {
        let (first, _) = self.slots.range((table, CompactString::default())..).next()?;
        let key = (first.0 == table).then(|| first.clone())?;
        self.slots.remove(&key).map(|slot| (key.1, slot))
    }
}

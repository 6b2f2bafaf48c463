//! Takes a tree, and lists the names that it needs, without filling it.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::{Output, Unfilled, fill};
use crate::arithmetic::Input;
use crate::name;
use crate::tree::{self, Choice, Hole, HoleWithDefault, Piece, Presence, Stage, Tree, choose};
use crate::values::{LookupMethods, NameStore, Value};

/// Names in the order in which they were first added.
#[derive(Default)]
struct NameList<'t> {
    names: Vec<&'t str>,
    seen: HashSet<Cow<'t, str>>,
}

impl<'t> NameList<'t> {
    fn add(&mut self, name: &'t str) {
        if self.seen.insert(name::key(name)) {
            self.names.push(name);
        }
    }
}

/// Each name that a value or a function can be given for. `pi` is not among them.
pub fn names(tree: &Tree) -> Vec<&str> {
    let mut list = NameList::default();
    tree::each_hole(&tree.pieces, &mut |hole| {
        let Some(formula) = hole.formula() else { return list.add(hole.code()) };
        for (name, input) in formula.inputs() {
            match input {
                Input::Variable { .. } => list.add(name),
                Input::Function if tree.function(name).is_none() => list.add(name),
                Input::Function | Input::Pi => {}
            }
        }
    });
    list.names
}

/// The names that rendering would find no value for. A name inside a default counts only if
/// rendering would use that default.
pub fn missing<'t>(
    tree: &'t Tree,
    name_store: &'t NameStore,
    values: impl LookupMethods<'t>,
) -> Vec<&'t str> {
    let mut search = Search {
        tree,
        name_store,
        values,
        known: HashMap::default(),
        missing: NameList::default(),
    };
    search.walk(&tree.pieces);
    search.missing.names
}

struct Search<'t, L> {
    tree: &'t Tree,
    name_store: &'t NameStore,
    values: L,
    /// The names that have been looked up, or that `:=` has assigned.
    known: HashMap<Cow<'t, str>, Presence>,
    missing: NameList<'t>,
}

// The methods tell whether their pieces would print nothing, which matters once `:=` assigns them.
impl<'t, L: LookupMethods<'t>> Search<'t, L> {
    fn walk(&mut self, pieces: &'t [Piece]) -> Presence {
        let mut all = Presence::Empty;
        for piece in pieces {
            let presence = match piece {
                Piece::Text(_) => Presence::Filled,
                Piece::Hole(hole) => self.hole(hole),
                Piece::WithDefault(piece) => self.hole_with_default(piece),
            };
            if presence == Presence::Filled {
                all = Presence::Filled;
            }
        }
        all
    }

    fn hole(&mut self, hole: &'t Hole) -> Presence {
        let Some(formula) = hole.formula() else { return self.require(hole.code()) };
        for (name, input) in formula.inputs() {
            match input {
                Input::Variable { default: None } => _ = self.require(name),
                Input::Variable { default: Some(_) } | Input::Pi => {}
                Input::Function => {
                    if self.tree.function(name).or(self.values.function(name)).is_none() {
                        self.missing.add(name);
                    }
                }
            }
        }
        Presence::Filled
    }

    fn hole_with_default(&mut self, piece: &'t HoleWithDefault) -> Presence {
        let name = piece.hole.code();
        match choose(piece.operator, self.presence(name), Stage::Last) {
            Choice::Value | Choice::Refuse | Choice::Wait => self.require(name),
            Choice::Default => self.walk(&piece.default),
            Choice::Assign => {
                let assigned = self.walk(&piece.default);
                self.known.insert(name::key(name), assigned);
                assigned
            }
            Choice::Nothing => Presence::Empty,
        }
    }

    /// A name that is missing counts as filled, as it will be once it is given.
    fn require(&mut self, name: &'t str) -> Presence {
        let presence = self.presence(name);
        if presence != Presence::Absent {
            return presence;
        }
        self.missing.add(name);
        Presence::Filled
    }

    fn presence(&mut self, name: &'t str) -> Presence {
        *self.known.entry(name::key(name)).or_insert_with(|| {
            match self.values.get(name, self.name_store) {
                None => Presence::Absent,
                Some(Value::Template(tree)) if tree.may_print_nothing() => {
                    let out = Output::to_text(&tree);
                    let filled =
                        fill(&tree, self.name_store, &mut self.values, Unfilled::Fail, out);
                    let is_empty = filled.is_ok_and(|out| out.text.is_empty());
                    if is_empty { Presence::Empty } else { Presence::Filled }
                }
                Some(value) => value.presence(),
            }
        })
    }
}

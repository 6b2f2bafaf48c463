//! Takes a name, and gives a `&str` of it that lives as long as the borrow of the template.
//!
//! A closure that supplies values may keep each name for that long. Most names are in the
//! template's source text already. But the closure may itself return a template, and the names in
//! that one must be copied. Only dropping the `Template` proves that the copies are no longer in
//! use, so each `Template` has its own store, which its clones do not share.

use std::hash::BuildHasher;
use std::sync::OnceLock;

/// A set that can grow through a shared reference. It is a binary tree, in which the bits of a
/// name's hash choose the path.
#[derive(Default)]
pub struct NameStore {
    hasher: foldhash::quality::RandomState,
    root: Branch,
}

type Branch = OnceLock<Box<Node>>;

struct Node {
    name: Box<str>,
    children: [Branch; 2],
}

/// A template's source and its store.
#[derive(Clone, Copy)]
pub struct NameLender<'t>(pub &'t str, pub &'t NameStore);

impl<'t> NameLender<'t> {
    pub fn lend(self, name: &str) -> &'t str {
        let offset = name.as_ptr().addr().wrapping_sub(self.0.as_ptr().addr());
        let in_source = self.0.get(offset..).and_then(|rest| rest.get(..name.len()));
        in_source.unwrap_or_else(|| self.1.keep(name))
    }
}

impl NameStore {
    fn keep(&self, name: &str) -> &str {
        let mut hash = self.hasher.hash_one(name);
        let mut branch = &self.root;
        loop {
            let node = branch
                .get_or_init(|| Box::new(Node { name: name.into(), children: Default::default() }));
            if *node.name == *name {
                return &node.name;
            }
            branch = &node.children[hash as usize & 1];
            hash = hash.rotate_right(1);
        }
    }
}

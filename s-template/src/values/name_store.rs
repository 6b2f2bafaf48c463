//! Takes a name, and gives a `&str` of it that lives as long as the borrow of the template.
//!
//! A closure that supplies values may keep each name for that long. But the closure may itself return
//! a template, whose names do not live as long. So a closure is given copies. Only dropping the
//! `Template` proves that they are no longer in use, so each `Template` has its own store, which its
//! clones do not share.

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

impl NameStore {
    pub fn keep(&self, name: &str) -> &str {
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

//! Lets a name live as long as a template does.
//!
//! A closure is asked for names that borrow from the template being rendered, and that must hold
//! too for the names in a template that the closure itself returned.

use std::hash::BuildHasher;
use std::sync::OnceLock;

/// A set that only grows, through a shared reference: a tree that the bits of a hash lead down.
#[derive(Default)]
pub struct NameStore {
    hasher: foldhash::quality::RandomState,
    root: Slot,
}

type Slot = OnceLock<Box<Node>>;

struct Node {
    name: Box<str>,
    children: [Slot; 2],
}

impl NameStore {
    pub fn keep(&self, name: &str) -> &str {
        let mut hash = self.hasher.hash_one(name);
        let mut slot = &self.root;
        loop {
            let node = slot
                .get_or_init(|| Box::new(Node { name: name.into(), children: Default::default() }));
            if *node.name == *name {
                return &node.name;
            }
            slot = &node.children[hash as usize & 1];
            hash = hash.rotate_right(1);
        }
    }
}

//! Lets a name live as long as a template does.
//!
//! A closure is asked for names that borrow from the template being rendered, and may keep them for
//! as long as that borrow lasts. That must hold too for the names in a template that the closure
//! itself returned. Those are copied, and nothing short of dropping the `Template` can show that
//! the copies are no longer in use. So a store belongs to one `Template`, and not to its clones.

use std::hash::BuildHasher;
use std::sync::OnceLock;

/// A set that only grows, through a shared reference: a tree that the bits of a hash lead down.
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
pub struct Lender<'t>(pub &'t str, pub &'t NameStore);

impl<'t> Lender<'t> {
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

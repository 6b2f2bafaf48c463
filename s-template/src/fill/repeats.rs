//! Remembers the text of holes that a long template repeats, so that each of those names is looked
//! up and formatted only once.

use std::sync::Arc;

use s_interp_runtime::format::{Format, Scalar};

use super::Place;
use crate::tree::{Spelling, Tree};

/// In a shorter template, remembering costs more than it saves.
const MIN_PIECES: usize = 500;
const MAX_HOLES: usize = 100;
const MAX_TEXT_LEN: usize = 1000;

/// Holes that are written alike share a `Spelling`, so its address tells them apart.
pub struct Repeats<'t> {
    root: &'t Tree,
    texts: foldhash::HashMap<*const Spelling, String>,
}

impl<'t> Repeats<'t> {
    #[inline]
    pub fn for_long(root: &'t Tree) -> Option<Self> {
        (root.pieces.len() >= MIN_PIECES).then(|| Self { root, texts: Default::default() })
    }

    #[inline]
    pub fn text(&self, place: Place<'_>) -> Option<&str> {
        let text = self.texts.get(&Arc::as_ptr(&place.hole.spelling))?;
        place.escaper.is_none().then_some(text)
    }

    pub fn remember(&mut self, place: Place<'_>, value: Scalar<'_>) {
        // Only the root is sure to outlive us, so that no other hole can get the same address.
        let is_in_root = std::ptr::eq(place.scope.tree, self.root);
        let is_long = matches!(value, Scalar::Text(text) if text.len() > MAX_TEXT_LEN);
        if is_in_root && place.hole.spec().is_none() && self.texts.len() < MAX_HOLES && !is_long {
            let mut text = String::new();
            value.push_to(&mut text);
            self.texts.insert(Arc::as_ptr(&place.hole.spelling), text);
        }
    }
}

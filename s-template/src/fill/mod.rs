//! Takes a tree and a source of values, and fills the holes. Rendering and filling in stages both
//! use this code, and differ only in what becomes of a hole without a value.
//!
//! `filler` has the whole walk over a tree. The other files are its helpers, and none of them walks
//! the tree or looks a value up. `missing` lists names without filling their holes.

mod defaults;
mod filler;
mod formula;
mod item;
mod missing;
mod nesting;
mod output;
mod place;
mod spec;
mod unfilled;

pub use filler::fill;
pub use missing::{missing, names};
pub use output::Output;
pub use unfilled::{Missing, Unfilled};

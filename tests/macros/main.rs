//! The macros, through the public API. Expected values are the contract's or `format!`'s.

mod evaluation;
mod family;
mod holes;
mod hygiene;
mod options;
mod specs;

include!("../support/panics.rs");

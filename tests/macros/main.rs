//! The macros, through the public API. Expected values are the contract's or `format!`'s.

mod assertions;
mod evaluation;
mod family;
mod holes;
mod hygiene;
mod lists;
mod options;
mod specs;
mod unwinding;
mod writing;

include!("../support/panics.rs");

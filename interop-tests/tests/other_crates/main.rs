//! The macros and templates together with the real crates that users have.

mod async_methods;
mod columns;
mod error_types;
mod sqlite;
mod values;
mod wrappers;

include!("../../../tests/support/panics.rs");

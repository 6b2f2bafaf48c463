//! The macros and templates together with the real crates that users have.

mod async_methods;
mod columns;
mod twins;
mod values;

include!("../../../tests/support/panics.rs");

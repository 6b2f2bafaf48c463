//! Runs the examples of the README, and of the manual's pages that need other crates.

#[cfg(doctest)]
#[doc = include_str!("../../docs/other-macros.md")]
mod other_macros {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/sql-and-commands.md")]
mod sql_and_commands {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/sql.md")]
mod sql {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/values.md")]
mod values {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

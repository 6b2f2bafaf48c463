//! Templates that arrive at run time: a customer's mail, a server's config, an input deck.
//!
//! They are written as the templates of `s!` are. But a *hole*, which is a place for a value, holds
//! only a name here, so a template cannot run code. Use this as `s_interp::template`.
//!
//! ```
//! use s_interp::template::{Template, Values};
//!
//! let letter = Template::parse("Dear $<name>: $[.2f]<total>")?;
//! let values = Values::new().set("name", "Ada").set("total", 66.6);
//! assert_eq!(letter.render(&values)?, "Dear Ada: 66.60");
//! # Ok::<(), s_interp::template::Error>(())
//! ```

// The folders are the stages:
//
// | Folder | Takes | Gives |
// |---|---|---|
// | `syntax` | options | the rules for reading and spelling holes |
// | `parse` | source text | a tree of pieces, whose types are in `tree` |
// | `values` | a name | its value |
// | `fill` | a tree and values | text, or a tree with fewer holes |
// | `print` | a tree | source text |
//
// `arithmetic` has no dependencies, so it is always compiled. The feature `eval` adds only the
// public ways to reach it.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "absorb")]
mod absorb;
mod arithmetic;
mod callback;
mod error;
mod fill;
#[doc(hidden)]
pub mod for_command;
mod name;
mod number;
mod parse;
mod print;
mod syntax;
mod template;
mod tree;
mod values;

#[cfg(feature = "absorb")]
pub use absorb::Absorb;
#[cfg(feature = "eval")]
pub use arithmetic::eval;
pub use error::{Error, ErrorKind};
pub use fill::Missing;
pub use syntax::Syntax;
pub use template::Template;
pub use values::{Lookup, ToValue, Values};

const MAX_TEMPLATE_SIZE: usize = 64 << 20;
const MAX_OUTPUT_SIZE: usize = 256 << 20;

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

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[doc(hidden)]
#[path = "for_command.rs"]
pub mod __private;
#[cfg(feature = "absorb")]
mod absorb;
#[cfg(feature = "eval")]
mod arithmetic;
mod body;
mod callback;
mod error;
mod fill;
#[cfg(feature = "serde")]
mod from_serde;
mod lookup;
mod name;
mod name_store;
mod parse;
mod print;
mod show;
mod syntax;
mod template;
mod unfilled_names;
mod value;
mod values;

#[cfg(feature = "absorb")]
pub use absorb::Absorb;
#[cfg(feature = "eval")]
pub use arithmetic::eval;
pub use error::{Error, ErrorKind};
pub use lookup::Lookup;
pub use syntax::Syntax;
pub use template::{Missing, Template};
pub use value::ToValue;
pub use values::Values;

const MAX_TEMPLATE_SIZE: usize = 64 << 20;
const MAX_OUTPUT_SIZE: usize = 256 << 20;

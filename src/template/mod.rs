//! Templates that arrive at run time: a customer's mail, a server's config, an input deck.
//!
//! The grammar and the specs are the macro's. A hole holds a name, so a template cannot run code.
//!
//! ```
//! use s_interp::template::{Template, Values};
//!
//! let letter = Template::parse("Dear $<name>: $[.2f]<total>")?;
//! let values = Values::new().set("name", "Ada").set("total", 66.6);
//! assert_eq!(letter.render(&values)?, "Dear Ada: 66.60");
//! # Ok::<(), s_interp::template::Error>(())
//! ```

#[cfg(feature = "absorb")]
mod absorb;
mod api;
#[cfg(feature = "eval")]
mod arithmetic;
mod body;
mod error;
mod fill;
mod lookup;
mod name_store;
mod parse;
mod print;
mod show;
mod syntax;
mod value;
mod value_map;

#[cfg(feature = "absorb")]
pub use absorb::Absorb;
pub use api::{Missing, Template};
#[cfg(feature = "eval")]
pub use arithmetic::eval;
pub use error::{Error, ErrorKind};
pub use lookup::{Lookup, Values};
pub use syntax::Syntax;
pub use value::ToValue;

const MAX_TEMPLATE_SIZE: usize = 64 << 20;
const MAX_OUTPUT_SIZE: usize = 256 << 20;

//! String interpolation that is checked at compile time and faster than `format!`.
//!
//! ```
//! use s_interp::s;
//!
//! let (name, x) = ("Ada", 21);
//! assert_eq!(s!("Hello $<name>, $[.2f]<x*2>"), "Hello Ada, 42.00");
//! ```
//!
//! | Written | Means |
//! |---|---|
//! | `$<expr>` or `${expr}` | any Rust expression, shown with `Display` |
//! | `$name` | one variable |
//! | `$[spec]<expr>` | with a spec of printf's (`.2f`, `08x`, `-10s`, `,d`) or Rust's (`?`, `>10`) |
//! | `$$` | one dollar sign |
//!
//! [`s!`] describes what all the macros share: statements, named values and options. The whole
//! [`manual`] is here too.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | the printing macros, and paths; the rest needs only `alloc` |
//! | `log`, `logger` | `log_info!` and its siblings; the `logger` module |
//! | `columns` | the option `#[columns]` |
//! | `lint-holes` | all of clippy's lints in holes |
//! | `template` | the `template` module, for templates that arrive at run time |
//! | `serde`, `eval`, `absorb` | values from any `Serialize` type, arithmetic and pattern keys for those |

#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

#[cfg(feature = "columns")]
mod columns;
mod constant;
#[macro_use]
mod define;
#[cfg(feature = "logger")]
pub mod logger;
#[cfg(feature = "log")]
mod logging;
mod macros;
// Its examples need these features.
#[cfg(any(
    all(doc, not(doctest)),
    all(doctest, feature = "absorb", feature = "columns", feature = "eval", feature = "logger")
))]
pub mod manual;
pub mod tag;
#[cfg(feature = "template")]
#[doc(inline)]
pub use s_interp_template as template;

/// What generated code names. Not a public API.
#[doc(hidden)]
pub mod __private {
    // In the user's crate, `::core` may be a dependency of that name.
    pub use core;
    #[cfg(feature = "std")]
    pub use std::{eprint, print};

    #[cfg(feature = "log")]
    pub use log;
    pub use s_interp_macro::expand;
    pub use s_interp_runtime::format::*;

    #[cfg(feature = "columns")]
    pub use crate::columns::Columns;

    #[cfg(feature = "std")]
    pub use crate::tag::command::CommandLine;
    pub use crate::tag::sql::{Lent, LentAsReference, Param, Passed, PassedByValue, Query, Raw};
    pub use alloc::boxed::Box;

    pub mod constant {
        pub use crate::constant::*;
    }

    /// A `false` that lints cannot see through.
    #[cfg(feature = "lint-holes")]
    pub const fn never() -> bool {
        false
    }
}

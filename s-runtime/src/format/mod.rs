//! What generated code calls: each value becomes an [`Arg`], and one shared loop prints them.

mod arg;
mod bounds;
#[allow(unsafe_code)]
mod buffer;
mod convert;
mod digits;
mod draft;
mod float;
mod integer;
#[allow(unsafe_code)]
mod known;
mod lazy;
mod list;
mod pad;
#[cfg(feature = "std")]
mod path;
mod print;
mod quick;
mod rust_spec;
mod scalar;
pub mod simple;
mod text;

pub use arg::Arg;
pub use bounds::{Integer, Printable};
pub use convert::{
    character, count, debug, integer, number, padded, plain, rust, with_precision, with_width,
};
pub use draft::{Draft, escaped, push_draft};
pub use lazy::{Lazy, lone, shown};
pub use list::{Separators, list};
pub use print::{Append, display, must_use, owned, push, string, strings, target};
pub use scalar::{Int, Real, Scalar};

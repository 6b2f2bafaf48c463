//! What generated code calls: each value becomes an [`Arg`], and one shared loop prints them.

/// Calls an `#[inline]` function that shrinks to a few instructions once its types are known.
///
/// rustc would paste it into every call site unshrunk, which doubles a release build. It does not
/// look through a pointer, and LLVM does: that shrinks the function first, and then inlines it.
macro_rules! folded {
    ($function:expr $(, $argument:expr)*) => {
        (const { $function as fn($(folded!(@type $argument)),*) -> _ })($($argument),*)
    };
    (@type $argument:expr) => { _ };
}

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
pub use print::{Append, Message, display, must_use, owned, push, string, strings, target};
pub use quick::string_of_one;
pub use scalar::{Int, Real, Scalar};

/// Tells the optimiser that the branch that calls it is rare.
#[cold]
#[inline(always)]
fn unlikely() {}

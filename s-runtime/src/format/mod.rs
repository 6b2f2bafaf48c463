//! What generated code calls: values become [`Arg`]s, and one shared loop prints them.

mod arg;
mod bounds;
#[allow(unsafe_code)]
mod buffer;
mod digits;
mod float;
mod integer;
#[allow(unsafe_code)]
mod known;
mod late;
mod pad;
mod render;
mod text;

pub use arg::{
    Arg, character, count, display, integer, number, styled, text, with_precision, with_width,
};
pub use bounds::{Int, Integer, Real};
pub use late::Late;
pub use render::{Append, must_use, owned, push, push_arg, string, strings, target};
pub use text::{escaped, indented};

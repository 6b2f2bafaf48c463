//! What generated code calls: values become [`Hole`]s, and one shared loop prints them.

mod arg;
mod bounds;
#[allow(unsafe_code)]
mod buffer;
mod digits;
mod float;
mod hole;
mod integer;
#[allow(unsafe_code)]
mod known;
mod lazy;
mod pad;
mod plain;
mod render;
mod simple;
mod text;

pub use arg::Arg;
pub use bounds::{Int, Integer, Real};
pub use hole::{
    AsChar, AsInteger, AsNumber, AsRust, AsText, Hole, Plain, count, with_precision, with_width,
};
pub use lazy::{Lazy, Shown, as_hole, show};
pub use plain::{plain_1, plain_2, plain_3, plain_4};
pub use render::{Append, must_use, owned, push, string, strings, target};
pub use text::{escaped, indented};

//! Gives a span's start, file, line and column, which `Span` can do from Rust 1.88 on.
//!
//! An older compiler has these methods too, but as unstable ones, and so prefers a trait's methods
//! of the same name. The fallbacks here therefore need no build script to ask for the version.

#![allow(unstable_name_collisions, clippy::incompatible_msrv)]

use proc_macro::Span;

#[allow(dead_code, reason = "only an older compiler calls these")]
trait Older: Copy {
    fn start(&self) -> Self {
        *self
    }

    fn line(&self) -> usize {
        1
    }

    fn column(&self) -> usize {
        1
    }

    fn file(&self) -> String {
        "holes.rs".to_owned()
    }
}

impl Older for Span {}

/// The empty span at the start.
pub fn start(span: proc_macro2::Span) -> proc_macro2::Span {
    span.unwrap().start().into()
}

/// The file, the line and the column.
#[cfg(feature = "lint-holes")]
pub fn location(span: proc_macro2::Span) -> (String, usize, usize) {
    let span = span.unwrap();
    (span.file(), span.line(), span.column())
}

//! The loop that every call site shares.

use alloc::string::String;
use core::fmt;

use super::Hole;
use super::buffer::{Buffer, Stack};

/// The text of a layout and its holes.
pub fn string(layout: &str, holes: &[&dyn Hole]) -> String {
    let expected_len =
        || layout.len() + holes.iter().map(|hole| hole.expected_len()).sum::<usize>();
    let (mut stack, mut heap) = (Stack::new(), String::new());
    let mut out = Buffer::new(&mut stack, &mut heap, Some(&expected_len));
    write_all(&mut out, layout, holes);
    out.take()
}

/// Appends the text of a layout and its holes.
pub fn push(target: &mut String, layout: &str, holes: &[&dyn Hole]) {
    let mut stack = Stack::new();
    let mut out = Buffer::new(&mut stack, target, None);
    write_all(&mut out, layout, holes);
    out.flush();
}

#[inline(always)]
fn write_all(out: &mut Buffer<'_>, mut layout: &str, mut holes: &[&dyn Hole]) {
    loop {
        layout = out.push_piece(layout);
        let [hole, later @ ..] = holes else { return };
        holes = later;
        if let Err(fmt::Error) = hole.write(out) {
            panic!(
                "a formatting trait implementation returned an error when the underlying stream did not"
            );
        }
    }
}

/// Text without holes.
#[inline]
pub fn owned(text: &str) -> String {
    String::from(text)
}

/// Empty strings for an array of templates.
#[inline]
pub fn strings<const N: usize>() -> [String; N] {
    [const { String::new() }; N]
}

/// Makes rustc warn of text that is built and thrown away, as it does for `format!`.
#[must_use]
#[inline(always)]
pub fn must_use<T>(text: T) -> T {
    text
}

/// Coerces the target of an append, such as a `&mut MutexGuard<String>`.
#[inline]
pub fn target(target: &mut String) -> &mut String {
    target
}

/// An append in several steps. If a hole leaves early, the string goes back to how it was.
pub struct Append<'a> {
    pub target: &'a mut String,
    kept_len: usize,
}

impl<'a> Append<'a> {
    pub fn new(target: &'a mut String) -> Self {
        Self { kept_len: target.len(), target }
    }

    pub fn commit(mut self) {
        self.kept_len = self.target.len();
    }
}

impl Drop for Append<'_> {
    fn drop(&mut self) {
        self.target.truncate(self.kept_len);
    }
}

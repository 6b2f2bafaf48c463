//! The loop that every call site shares.

use alloc::string::String;

use super::buffer::{Buffer, Estimate, Stack, Window};
use super::{Hole, text};
use crate::layout;

struct Call<'a> {
    layout_len: usize,
    holes: &'a [&'a dyn Hole],
}

impl Estimate for Call<'_> {
    fn expected_len(&self) -> usize {
        self.layout_len + self.holes.iter().map(|hole| hole.expected_len()).sum::<usize>()
    }
}

/// The text of a layout and its holes.
pub fn string(layout: &str, holes: &[&dyn Hole]) -> String {
    let (call, mut stack, mut heap) =
        (Call { layout_len: layout.len(), holes }, Stack::new(), String::new());
    write_all(Window::on_stack(&mut stack, &mut heap, Some(&call)).buffer(), layout, holes)
        .into_string()
}

/// Appends the text of a layout and its holes.
pub fn push(target: &mut String, layout: &str, holes: &[&dyn Hole]) {
    write_all(Window::in_string(&mut Stack::new(), target).buffer(), layout, holes).finish();
}

#[inline(always)]
fn write_all<'a>(mut out: Buffer<'a>, mut layout: &str, mut holes: &[&dyn Hole]) -> Buffer<'a> {
    while let [hole, later @ ..] = holes {
        (out, holes) = (hole.write(write_piece(out, &mut layout)), later);
    }
    if !layout::starts_empty(layout) {
        out = write_piece(out, &mut layout);
    }
    assert!(
        !out.has_failed(),
        "a formatting trait implementation returned an error when the underlying stream did not"
    );
    out
}

#[inline(always)]
fn write_piece<'a>(mut out: Buffer<'a>, layout: &mut &str) -> Buffer<'a> {
    if out.try_push_piece(layout) {
        return out;
    }
    unlikely();
    let piece;
    (piece, *layout) = layout::unpack_first(layout);
    text::write_plain(out, piece)
}

/// Tells the optimiser that the branch that calls it is rare.
#[cold]
#[inline(always)]
pub(super) fn unlikely() {}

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

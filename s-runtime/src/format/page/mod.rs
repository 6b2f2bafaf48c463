//! Builds text one piece at a time, at the end of a string.
//!
//! The shared loop needs all its values at once. That does not suit a template that has blocks, or
//! whose values are escaped or indented. Such a template becomes one statement for each piece:
//!
//! ```text
//! let mut draft = Draft::new(&mut string);
//! let mut page = draft.page();
//! for n in 1..3 { page.text("<"); page.value(plain(&&n)); page.text(">"); }
//! page.close();
//! draft.finish();
//! ```
//!
//! A [`Page`] stays in registers as long as no other function gets its address. So its methods are
//! inlined, and all that is rare works on the string and the [`Marks`], which are in the [`Draft`].

mod draft;
mod lines;
mod passes;

use alloc::string::String;
use core::fmt::{self, Write};

use super::arg::Arg;
use super::buffer::{Cursor, Overflow, SLACK, SMALL, stack_buffer};
use super::integer;
pub use draft::Draft;
use draft::Marks;
pub use passes::Passes;

/// The end of a draft, to which pieces are added.
pub struct Page<'a> {
    cursor: Cursor<'a>,
    marks: &'a mut Marks,
}

#[rustfmt::skip]
impl Page<'_> {
    /// Adds the template's own text. Once this is inlined, the copy has a constant size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &'static str) {
        if !self.cursor.try_push_str(text) {
            super::unlikely();
            self.push_any_str(text);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(&mut self, value: Arg<'_>) {
        match value {
            Arg::Str(text) => {
                if !self.cursor.try_push_short(#[inline(always)] |out| out.try_push_short(text)) {
                    self.push_any_str(text);
                }
            }
            Arg::Integer { negative, magnitude }
                if self.cursor.try_push_short(
                    #[inline(always)] |out| integer::try_push_plain(out, negative, magnitude),
                ) => {}
            _ => self.with_string(|string, marks| push_any(string, marks, value)),
        }
    }

    /// Gives the value's text to `add`, which escapes it and adds the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn escaped(&mut self, value: Arg<'_>, add: impl FnOnce(&str, &mut Page<'_>)) {
        if let Arg::Str(_) | Arg::Integer { .. } = value {
            // Neither returns an error.
            _ = value.with_text(#[inline(always)] |text| add(text, self));
            return;
        }
        self.with_string(|string, marks| {
            let mut page = Page { cursor: Cursor::new(string), marks };
            let result = value.with_text(|text| add(text, &mut page));
            page.marks.note(result, page.cursor.finish());
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(self) {
        self.cursor.finish();
    }

    #[inline(always)]
    fn with_string<R>(&mut self, work: impl FnOnce(&mut String, &mut Marks) -> R) -> R {
        let marks = &mut *self.marks;
        self.cursor.with_string(#[inline(always)] |string| work(string, marks))
    }

    #[inline(always)]
    fn push_any_str(&mut self, text: &str) {
        self.with_string(|string, _| push_str(string, text));
    }
}

#[inline(never)]
fn push_str(string: &mut String, text: &str) {
    string.push_str(text);
}

#[inline(never)]
fn push_any(string: &mut String, marks: &mut Marks, value: Arg<'_>) {
    let result = match value {
        // No buffer is on the stack while this runs, since it may recurse.
        Arg::UserDefined(value) => write!(string, "{value}"),
        _ => push_built_in(string, value),
    };
    marks.note(result, string);
}

#[inline(never)]
fn push_built_in(string: &mut String, value: Arg<'_>) -> fmt::Result {
    value.write(stack_buffer!(SMALL, Overflow::to_string(string, None))).finish()
}

/// An empty string for a page whose text will probably have about this length.
#[inline]
pub fn with_room(expected_len: usize) -> String {
    String::with_capacity(expected_len + SLACK)
}

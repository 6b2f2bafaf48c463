//! The string that a template's text is added to, and all that must be remembered about that text.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

use super::Page;
use crate::format::buffer::Cursor;
use crate::format::print::{Append, display_failed};

/// Unless a draft is finished, dropping it restores the string.
pub struct Draft<'a> {
    append: Append<'a>,
    marks: Marks,
}

/// Offsets in the string, and whether a value has failed.
pub struct Marks {
    /// Where this template's text starts.
    pub start: usize,
    /// Where the pass of the innermost block with `join` starts.
    pub pass_start: usize,
    /// The indentation that was last put after a line break of a value.
    pub last_indent: Range<usize>,
    /// A copy of the string as it was when a value's `Display` first returned an error.
    at_failure: Option<String>,
}

impl<'a> Draft<'a> {
    #[inline]
    pub fn new(string: &'a mut String) -> Self {
        let start = string.len();
        let marks = Marks { start, pass_start: start, last_indent: 0..0, at_failure: None };
        Self { append: Append::new(string), marks }
    }

    /// A draft that adds nothing if earlier text has failed.
    #[inline]
    pub(in crate::format) fn after(earlier: fmt::Result, string: &'a mut String) -> Self {
        let mut draft = Self::new(string);
        draft.marks.note(earlier, draft.append.target);
        draft
    }

    #[inline]
    pub fn page<const IS_INLINED: bool>(&mut self) -> Page<'_, IS_INLINED> {
        Page { cursor: Cursor::new(self.append.target), marks: &mut self.marks }
    }

    /// If a value's `Display` has failed, the string keeps only the text up to that error.
    #[inline]
    pub fn try_finish(mut self) -> fmt::Result {
        self.marks.drop_unused_indent(self.append.target);
        let Self { append, marks } = self;
        let result = match marks.at_failure {
            None => Ok(()),
            Some(at_failure) => {
                *append.target = at_failure;
                Err(fmt::Error)
            }
        };
        append.commit();
        result
    }

    /// Panics if a value's `Display` has failed, as `format!` does.
    #[inline]
    pub fn finish(self) {
        if self.marks.at_failure.is_some() {
            display_failed();
        }
        _ = self.try_finish();
    }
}

impl Marks {
    /// Takes the result of printing a value.
    #[inline]
    pub fn note(&mut self, result: fmt::Result, string: &str) {
        if result.is_err() && self.at_failure.is_none() {
            self.at_failure = Some(string.into());
        }
    }

    /// If nothing has followed a value's last line break, this removes the indentation after it.
    #[inline]
    pub fn drop_unused_indent(&mut self, string: &mut String) {
        if !self.last_indent.is_empty() && self.last_indent.end == string.len() {
            self.truncate(string, self.last_indent.start);
        }
    }

    #[inline]
    pub fn truncate(&mut self, string: &mut String, len: usize) {
        string.truncate(len);
        self.pass_start = self.pass_start.min(len);
        self.last_indent = 0..0;
    }
}

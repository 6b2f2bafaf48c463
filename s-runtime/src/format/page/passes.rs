//! The spec `join` on a block: puts a separator between the passes that print something.
//!
//! Whether a pass prints anything is known only when it has ended. So its separator is then inserted
//! in front of its text.

use alloc::string::String;
use core::ops::Range;

use super::lines::starts_with_line_break;
use super::{Marks, Page};

/// The passes of one loop.
pub struct Passes {
    separator: &'static str,
    is_before_line_break: bool,
    /// Where the next separator goes, once a pass has printed something.
    gap: Option<usize>,
    /// The indentation that ends at the gap, if a value left it unused. Whether it stays depends on what
    /// comes to follow it, so it is kept here, out of the next pass's reach.
    indent_at_gap: Range<usize>,
    /// Where the pass of the enclosing block with `join` starts.
    outer_start: usize,
}

impl Passes {
    /// With `is_before_line_break`, a separator goes before the line break that ends a pass.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<const IS_INLINED: bool>(
        page: &mut Page<'_, IS_INLINED>,
        separator: &'static str,
        is_before_line_break: bool,
    ) -> Self {
        let outer_start = core::mem::replace(&mut page.marks.pass_start, page.cursor.len());
        Self { separator, is_before_line_break, gap: None, indent_at_gap: 0..0, outer_start }
    }

    /// Ends the last pass, if there was one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<const IS_INLINED: bool>(&mut self, page: &mut Page<'_, IS_INLINED>) {
        page.with_string(|string, marks| self.end_pass(string, marks));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish<const IS_INLINED: bool>(mut self, page: &mut Page<'_, IS_INLINED>) {
        self.next(page);
        page.marks.pass_start = self.outer_start;
        if !self.indent_at_gap.is_empty() {
            page.marks.last_indent = self.indent_at_gap;
        }
    }

    fn end_pass(&mut self, string: &mut String, marks: &mut Marks) {
        // If a blank line was dropped, the pass may now start before the offsets that are kept here.
        let start = marks.pass_start;
        self.outer_start = self.outer_start.min(start);
        if self.gap > Some(start) {
            self.gap = Some(start);
            self.indent_at_gap = 0..0;
        }
        let line_break_len = match string.as_bytes()[start..] {
            [] => return,
            [.., b'\r', b'\n'] if self.is_before_line_break => 2,
            [.., b'\n'] if self.is_before_line_break => 1,
            _ => 0,
        };
        // This is measured from the end, which the separator does not change.
        let last_indent = core::mem::take(&mut marks.last_indent);
        let unused_len = if last_indent.end == string.len() { last_indent.len() } else { 0 };
        if let Some(gap) = self.gap {
            string.insert_str(gap, self.separator);
            if starts_with_line_break(self.separator) && !self.indent_at_gap.is_empty() {
                string.drain(self.indent_at_gap.clone());
            }
        }
        self.gap = Some(string.len() - line_break_len);
        self.indent_at_gap = string.len() - unused_len..string.len();
        marks.pass_start = string.len();
    }
}

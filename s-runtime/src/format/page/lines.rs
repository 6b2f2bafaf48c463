//! What `#[indent_values]` and `#[lines]` do at run time: indent the further lines of a value, and
//! drop a line that comes out blank.

use alloc::string::String;

use super::{Marks, Page, Scratch};
use crate::format::arg::Arg;
use crate::format::buffer::Accepted;
use crate::format::text::line_len;

#[derive(Clone, Copy)]
struct Indent {
    text: &'static str,
    /// Whether the line that a value ends on is indented even if the value leaves it blank.
    goes_past_value: bool,
}

impl<const IS_INLINED: bool> Page<'_, IS_INLINED> {
    /// Adds a value under `#[indent_values]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn indented(&mut self, value: Arg<'_>, indent: &'static str) {
        self.value_with_lines(value, Indent { text: indent, goes_past_value: false });
    }

    /// Adds a value under `#[lines]`, where what follows the value's last line break is indented too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn indented_to_line_end(&mut self, value: Arg<'_>, indent: &'static str) {
        self.value_with_lines(value, Indent { text: indent, goes_past_value: true });
    }

    #[inline(always)]
    fn value_with_lines(&mut self, value: Arg<'_>, indent: Indent) {
        match value {
            Arg::Integer { .. } => self.value(value),
            Arg::Str(text) if IS_INLINED && self.cursor.try_push_name(text, Accepted::OneLine) => {}
            Arg::Str(text) => {
                let marks = &mut *self.marks;
                self.cursor.out_of_line(move |cursor| {
                    if !cursor.try_push_short(text, Accepted::OneLine) {
                        cursor.with_string(|string| push_lines(string, marks, text, indent));
                    }
                });
            }
            _ => self.with_string(|string, marks| {
                let mut scratch = Scratch::new();
                let (text, result) = scratch.text(value);
                push_lines(string, marks, text, indent);
                marks.note(result, string);
            }),
        }
    }

    /// Under `#[lines]`, this comes before any text that starts with a line break, so that a blank
    /// line after a value stays empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn drop_unused_indent(&mut self) {
        self.with_string(|string, marks| marks.drop_unused_indent(string));
    }

    /// Adds the line break, or drops the line if it is blank.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_line(&mut self, line_break: &'static str) {
        let ends_in_text = IS_INLINED
            && self.cursor.len() > self.marks.start
            && self.cursor.last_byte().is_some_and(|last| last > b' ');
        if !(ends_in_text && self.cursor.try_push_str(line_break)) {
            self.with_string(|string, marks| end_line(string, marks, line_break));
        }
    }
}

#[inline(never)]
fn push_lines(string: &mut String, marks: &mut Marks, text: &str, indent: Indent) {
    if starts_with_line_break(text) {
        marks.drop_unused_indent(string);
    }
    if indent.text.is_empty() {
        return string.push_str(text);
    }
    let (mut line, mut rest) = split_line(text);
    string.push_str(line);
    while line.ends_with('\n') {
        (line, rest) = split_line(rest);
        let is_last = !line.ends_with('\n');
        if !line.trim_start().is_empty() || is_last && indent.goes_past_value {
            marks.last_indent = string.len()..string.len() + indent.text.len();
            string.push_str(indent.text);
        }
        string.push_str(line);
    }
}

pub fn starts_with_line_break(text: &str) -> bool {
    text.starts_with('\n') || text.starts_with("\r\n")
}

/// The first line with its line break, and the rest.
fn split_line(text: &str) -> (&str, &str) {
    text.split_at(line_len(text))
}

fn end_line(string: &mut String, marks: &mut Marks, line_break: &str) {
    let kept = string[marks.start..].trim_end_matches([' ', '\t']);
    if kept.is_empty() || kept.ends_with('\n') {
        marks.truncate(string, marks.start + kept.len());
    } else {
        string.push_str(line_break);
    }
}

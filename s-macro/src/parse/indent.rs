//! Follows a template's text, to find the indentation that `#[indent_values]` gives to each value.

use crate::literal;

/// The indentation of the line that is being read.
#[derive(Default)]
pub struct LineIndent {
    indentation: String,
    is_complete: bool,
}

impl LineIndent {
    /// The indentation for a hole that stands here.
    pub fn for_hole(&mut self) -> String {
        self.is_complete = true;
        self.indentation.clone()
    }

    /// Ends the indentation, as a hole does.
    pub fn marker(&mut self) {
        self.is_complete = true;
    }

    pub fn read(&mut self, mut text: &str) {
        if let Some((_, last_line)) = text.rsplit_once('\n') {
            *self = Self::default();
            text = last_line;
        }
        if !self.is_complete {
            let indentation = literal::indentation(text);
            self.indentation.push_str(indentation);
            self.is_complete = indentation.len() < text.len();
        }
    }
}

//! The spec `join` on a block, for a tag. A tag cannot take text back, so a separator is given only when
//! the next pass turns out to give something.

/// The separator of one loop.
pub struct PassSeparator {
    text: &'static str,
    has_any_pass_given: bool,
    is_due: bool,
}

impl PassSeparator {
    /// The text must not be empty.
    #[inline]
    pub fn new(text: &'static str) -> Self {
        Self { text, has_any_pass_given: false, is_due: false }
    }

    /// Is called at the start of each pass.
    #[inline]
    pub fn start_pass(&mut self) {
        self.is_due = self.has_any_pass_given;
    }

    /// Is called before a pass gives anything to the tag. It returns the separator if that comes first.
    #[inline]
    pub fn take(&mut self) -> Option<&'static str> {
        self.has_any_pass_given = true;
        core::mem::take(&mut self.is_due).then_some(self.text)
    }
}

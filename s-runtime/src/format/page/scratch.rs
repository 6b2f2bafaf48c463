//! Turns a value into text that can be escaped or indented, as a rule without allocating.

use alloc::string::String;
use core::fmt;
use core::mem::MaybeUninit;

use crate::format::arg::Arg;
use crate::format::buffer::text_in;
use crate::format::digits::two_digit_word;
use crate::format::integer;

/// Room for the text of one value at a time. It is small, since a generator that recurses has one in
/// each frame.
pub struct Scratch {
    block: [MaybeUninit<u8>; 160],
    longer: String,
}

impl Scratch {
    #[inline]
    #[allow(clippy::new_without_default, reason = "only generated code calls it")]
    pub fn new() -> Self {
        Self { block: [MaybeUninit::uninit(); 160], longer: String::new() }
    }

    /// If the value's `Display` fails, this gives the text up to the error, and that error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text<'a>(&'a mut self, value: Arg<'a>) -> (&'a str, fmt::Result) {
        match value {
            Arg::Str(text) => (text, Ok(())),
            Arg::Integer { negative, magnitude } => (self.digits(negative, magnitude), Ok(())),
            _ => self.printed(value),
        }
    }

    #[inline(never)]
    fn digits(&mut self, negative: bool, magnitude: u64) -> &str {
        let (text, _) = text_in(&mut self.block, &mut self.longer, |mut out| {
            // The text is read at once, so the time to its first digit counts. That is far less for two.
            assert!(if magnitude < 100 && !negative {
                out.try_push_words([two_digit_word(magnitude)])
            } else {
                integer::try_push_plain(&mut out, negative, magnitude)
            });
            out
        });
        text
    }

    #[inline(never)]
    fn printed(&mut self, value: Arg<'_>) -> (&str, fmt::Result) {
        self.longer.clear();
        text_in(&mut self.block, &mut self.longer, |out| value.write(out))
    }
}

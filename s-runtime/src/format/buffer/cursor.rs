//! Appends to a string, and keeps the string's length in a register meanwhile.
//!
//! `String::push_str` stores the length in memory, and the next push must wait to load it again.
//! docs/performance.md gives the gain of avoiding that.
//!
//! The `SAFETY` comments rely on one invariant, which only this file can break:
//!
//! - **Text.** `Cursor::len` is at most the string's capacity, and that many bytes of its allocation are
//!   initialised and are UTF-8. The string's own length may lag behind.

use alloc::string::String;
use core::mem::{self, MaybeUninit};
use core::{ptr, slice};

use super::raw::copy_words;
use super::{Buffer, Overflow, SLACK, Storage};

/// The texts that a push takes.
#[derive(Clone, Copy)]
pub enum Accepted {
    Any,
    /// This refuses every text that has a line feed, and some that have a tab or are not ASCII.
    OneLine,
}

/// The string shows what was added only after a call of `with_string` or `finish`.
pub struct Cursor<'a> {
    string: &'a mut String,
    len: usize,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(string: &'a mut String) -> Self {
        Self { len: string.len(), string }
    }

    #[inline(always)]
    pub fn finish(self) -> &'a mut String {
        // SAFETY: the string has that many bytes of UTF-8 (Text).
        unsafe { self.string.as_mut_vec().set_len(self.len) };
        self.string
    }

    /// Lends the string, with all that was added.
    #[inline(always)]
    pub fn with_string<R>(&mut self, work: impl FnOnce(&mut String) -> R) -> R {
        // If `work` replaces the string and then panics, only a length of zero is still true.
        let len = mem::take(&mut self.len);
        let result = work(Cursor { string: self.string, len }.finish());
        self.len = self.string.len();
        result
    }

    /// Runs `work` in a function that is not inlined. That function gets the length in a register and
    /// returns it in one. If it got this cursor's address, the cursor would have to live in memory.
    #[inline(always)]
    pub fn out_of_line(&mut self, work: impl FnOnce(&mut Cursor<'_>)) {
        #[inline(never)]
        fn run(string: &mut String, len: usize, work: impl FnOnce(&mut Cursor<'_>)) -> usize {
            let address = &raw const *string;
            let mut cursor = Cursor { string, len };
            work(&mut cursor);
            assert!(ptr::eq(cursor.string, address), "the length is that of the same string");
            cursor.len
        }
        // As in `with_string`.
        let len = mem::take(&mut self.len);
        self.len = run(self.string, len, work);
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn last_byte(&mut self) -> Option<u8> {
        // SAFETY: the byte before the end is initialised (Text).
        (self.len > 0).then(|| unsafe { *self.end().wrapping_sub(1) })
    }

    #[inline(always)]
    fn end(&mut self) -> *mut u8 {
        // SAFETY: this does not change the vector.
        unsafe { self.string.as_mut_vec() }.as_mut_ptr().wrapping_add(self.len)
    }

    #[inline(always)]
    fn has_room(&self, len: usize) -> bool {
        len <= self.string.capacity() - self.len
    }

    /// Adds a text, if there is room.
    #[inline(always)]
    pub fn try_push_str(&mut self, text: &str) -> bool {
        if !self.has_room(text.len()) {
            return false;
        }
        // SAFETY: the check above leaves room for the text. The text is not in the string, which this
        // cursor borrows.
        unsafe { ptr::copy_nonoverlapping(text.as_ptr(), self.end(), text.len()) };
        self.len += text.len();
        true
    }

    /// Adds a text of 4 to 16 bytes, as most names have, if there is room.
    #[inline(always)]
    pub fn try_push_name(&mut self, text: &str, accepted: Accepted) -> bool {
        self.try_copy::<4>(text, accepted)
    }

    /// The same for up to 32 bytes.
    #[inline(always)]
    pub fn try_push_short(&mut self, text: &str, accepted: Accepted) -> bool {
        match text.len() {
            0 => true,
            1..4 => self.try_copy::<1>(text, accepted),
            4..=16 => self.try_copy::<4>(text, accepted),
            17.. => self.try_copy::<8>(text, accepted),
        }
    }

    #[inline(always)]
    fn try_copy<const SIZE: usize>(&mut self, text: &str, accepted: Accepted) -> bool {
        if !(SIZE..=4 * SIZE).contains(&text.len()) || !self.has_room(text.len()) {
            return false;
        }
        // SAFETY: the check above gives the text such a length, and leaves room for it. The text is not
        // in the string, which this cursor borrows.
        let may_have_line_feed = unsafe { copy_words::<SIZE>(text, self.end()) };
        if matches!(accepted, Accepted::OneLine) && may_have_line_feed {
            return false;
        }
        self.len += text.len();
        true
    }

    /// Lets `write` make one short push by a `try_` method, and return whether that succeeded.
    #[inline(always)]
    pub fn try_write(&mut self, write: impl FnOnce(&mut Buffer<'_>) -> bool) -> bool {
        if !self.has_room(SLACK) {
            return false;
        }
        let end = self.end();
        // SAFETY: the check above leaves these bytes in the string's spare capacity, which nothing else
        // can borrow while the block is in use.
        let block = unsafe { slice::from_raw_parts_mut(end.cast::<MaybeUninit<u8>>(), SLACK) };
        let mut storage = Storage::new(block, Overflow::none());
        let mut out = storage.buffer();
        let is_written = write(&mut out);
        let added = out.parts().0;
        // The added text is a `str` in the block, unless `write` has swapped the buffer for another.
        let is_added = is_written && added.as_ptr() == end;
        if is_added {
            self.len += added.len();
        }
        is_added
    }
}

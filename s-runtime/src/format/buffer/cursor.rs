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
use core::mem::MaybeUninit;
use core::{ptr, slice};

use super::{Buffer, Overflow, SLACK, Storage};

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

    /// Lends the string, with all that was added. The cursor's own address is not passed on, since the
    /// cursor would then have to live in memory.
    #[inline(always)]
    pub fn with_string<R>(&mut self, work: impl FnOnce(&mut String) -> R) -> R {
        // If `work` replaces the string and then panics, only a length of zero is still true.
        let len = core::mem::take(&mut self.len);
        let result = work(Cursor { string: self.string, len }.finish());
        self.len = self.string.len();
        result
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

    /// Lets `write` make one short push by a `try_` method, and return whether that succeeded.
    #[inline(always)]
    pub fn try_push_short(&mut self, write: impl FnOnce(&mut Buffer<'_>) -> bool) -> bool {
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

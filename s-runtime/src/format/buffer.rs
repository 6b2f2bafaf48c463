//! Where text is written: first a window of memory, then a `String`.
//!
//! The window is on the stack, so that a result is allocated once and at its exact size, or it is
//! the string's spare capacity. `unsafe` spares clearing it, calling `memcpy` for a few bytes, and
//! checking the result for UTF-8 again. The gain is in docs/performance.md. Every method is safe
//! to call with any argument, and none trusts a size that a user's type reports.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::{fmt, ptr, slice, str};

use crate::layout::BLOCK;

const STACK_SIZE: usize = 512;
/// The most that one write touches. It may touch more than it adds.
pub const SLACK: usize = 32;

pub struct Stack(MaybeUninit<[u8; STACK_SIZE]>);

impl Stack {
    #[inline(always)]
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }
}

/// Up to eight ASCII characters, the first in the lowest byte.
#[derive(Clone, Copy)]
pub struct Word {
    pub ascii: u64,
    pub len: usize,
}

impl Word {
    pub const EMPTY: Self = Self { ascii: 0, len: 0 };

    #[inline(always)]
    pub fn byte_if(condition: bool, ascii: u8) -> Self {
        Self { ascii: ascii as u64, len: condition as usize }
    }
}

/// Guesses the final length, if the text outgrows the window.
pub trait Estimate {
    fn expected_len(&self) -> usize;
}

pub struct Window<'a> {
    /// `stack`, or the end of the text in `heap`.
    start: *mut u8,
    /// `SLACK` bytes before the window's end.
    limit: *mut u8,
    /// A [`Stack`] that is borrowed for `'a`.
    stack: *mut u8,
    heap: &'a mut String,
    estimate: Option<&'a dyn Estimate>,
    failed: bool,
}

/// The text so far is the window's `heap`, then the bytes from its `start` up to `at`. Those are
/// initialised, are UTF-8, and lie in the window.
///
/// It is two words, passed and returned by value, so that `at` stays in a register across calls.
pub struct Buffer<'a> {
    at: *mut u8,
    window: &'a mut Window<'a>,
}

macro_rules! copy {
    ($size:expr, $from:expr, $to:expr) => {
        *($to as *mut [u8; $size]) = *($from as *const [u8; $size])
    };
    ($size:expr, $from:expr, $to:expr, $offset:expr) => {{
        let offset = $offset;
        copy!($size, $from.add(offset), $to.add(offset))
    }};
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn on_stack(
        stack: &'a mut Stack,
        heap: &'a mut String,
        estimate: Option<&'a dyn Estimate>,
    ) -> Self {
        let stack = &raw mut stack.0 as *mut u8;
        Self {
            start: stack,
            limit: stack.wrapping_add(STACK_SIZE - SLACK),
            stack,
            heap,
            estimate,
            failed: false,
        }
    }

    /// Writes straight into the string, for as long as it has room to spare.
    #[inline(always)]
    pub fn in_string(stack: &'a mut Stack, heap: &'a mut String) -> Self {
        let mut window = Self::on_stack(stack, heap, None);
        // SAFETY: only `move_to_heap` lengthens the string, and by UTF-8.
        let spare = unsafe { window.heap.as_mut_vec() }.spare_capacity_mut();
        if spare.len() >= SLACK {
            window.start = spare.as_mut_ptr().cast();
            window.limit = window.start.wrapping_add(spare.len() - SLACK);
        }
        window
    }

    #[inline(always)]
    pub fn buffer(&'a mut self) -> Buffer<'a> {
        Buffer { at: self.start, window: self }
    }

    /// Makes the bytes up to `at`, which must be a buffer's, a part of the string.
    #[inline(always)]
    unsafe fn move_to_heap(&mut self, at: *mut u8) {
        let len = at as usize - self.start as usize;
        // SAFETY: the buffer's invariant. A window that is not the stack follows the string's text.
        unsafe {
            if self.start == self.stack {
                self.heap
                    .push_str(str::from_utf8_unchecked(slice::from_raw_parts(self.start, len)));
            } else {
                let bytes = self.heap.as_mut_vec();
                bytes.set_len(at as usize - bytes.as_ptr() as usize);
            }
        }
    }

    /// Moves the text to the string, adds `more`, and starts again on the stack. `at` must be a
    /// buffer's, and the result is its new one.
    #[cold]
    #[inline(never)]
    unsafe fn spill(&mut self, at: *mut u8, more: &str) -> *mut u8 {
        // Only a window on the stack has an estimate, so the string is free to move.
        if let Some(estimate) = self.estimate.take() {
            self.heap.reserve_exact(
                estimate.expected_len().max(at as usize - self.start as usize + more.len()),
            );
        }
        // SAFETY: the caller's promise.
        unsafe { self.move_to_heap(at) };
        self.heap.push_str(more);
        (self.start, self.limit) = (self.stack, self.stack.wrapping_add(STACK_SIZE - SLACK));
        self.start
    }
}

impl<'a> Buffer<'a> {
    /// Notes that a value's `Display` returned an error.
    pub fn fail(&mut self) {
        self.window.failed = true;
    }

    #[inline(always)]
    pub fn has_failed(&self) -> bool {
        self.window.failed
    }

    #[inline(always)]
    fn spill(&mut self, more: &str) {
        // SAFETY: `at` is this buffer's.
        self.at = unsafe { self.window.spill(self.at, more) };
    }

    /// Leaves all the text in the string.
    #[inline(always)]
    pub fn finish(self) {
        // SAFETY: `at` is this buffer's, which is not used again.
        unsafe { self.window.move_to_heap(self.at) }
    }

    #[inline(always)]
    fn in_window(&self) -> &str {
        let start = self.window.start;
        // SAFETY: the invariant.
        unsafe {
            str::from_utf8_unchecked(slice::from_raw_parts(
                start,
                self.at as usize - start as usize,
            ))
        }
    }

    /// All the text.
    #[inline(always)]
    pub fn as_str(&mut self) -> &str {
        if self.window.heap.is_empty() {
            return self.in_window();
        }
        self.spill("");
        self.window.heap
    }

    /// All the text, taken from the string if it went there.
    #[inline(always)]
    pub fn into_string(self) -> String {
        if self.window.heap.capacity() == 0 {
            return copy_to_string(self.in_window());
        }
        // SAFETY: `at` is this buffer's, which is not used again.
        unsafe { self.window.move_to_heap(self.at) };
        core::mem::take(self.window.heap)
    }

    /// Adds a text of the usual size, if there is room. It calls nothing, so a hot function that
    /// uses it has no registers to save.
    #[inline(always)]
    pub fn try_push_short(&mut self, text: &str) -> bool {
        let (from, len, to) = (text.as_ptr(), text.len(), self.at);
        if to > self.window.limit {
            return false;
        }
        // SAFETY: there is room. Each arm reads within the text, and leaves all of it at `to`, in
        // pieces that may overlap.
        unsafe {
            match len {
                1 if cfg!(debug_assertions) => copy!(1, from, to),
                // One arm for all these lengths, so that the branch is predictable.
                4..=16 => {
                    let step = (len >> 3) << 2;
                    copy!(4, from, to);
                    copy!(4, from, to, step);
                    copy!(4, from, to, len - 4 - step);
                    copy!(4, from, to, len - 4);
                }
                17..=SLACK => {
                    copy!(16, from, to);
                    copy!(16, from, to, len - 16);
                }
                1..=3 => {
                    copy!(1, from, to);
                    copy!(1, from, to, len / 2);
                    copy!(1, from, to, len - 1);
                }
                _ => return false,
            }
            self.at = to.add(len);
        }
        true
    }

    /// Adds a text of any size, if there is room.
    #[inline(always)]
    pub fn try_push_str(&mut self, text: &str) -> bool {
        self.try_push_short(text) || self.try_push_long(text)
    }

    /// The same in less code, for a text that is unlikely to be short.
    #[inline(always)]
    pub fn try_push_long(&mut self, text: &str) -> bool {
        let len = text.len();
        if len > self.window.limit as usize + SLACK - self.at as usize {
            return false;
        }
        // SAFETY: there is room.
        unsafe {
            ptr::copy_nonoverlapping(text.as_ptr(), self.at, len);
            self.at = self.at.add(len);
        }
        true
    }

    #[inline(always)]
    pub fn push_str(&mut self, text: &str) {
        if !self.try_push_str(text) {
            self.spill(text);
        }
    }

    /// Adds the first piece of a layout and removes it there, if it is short and there is room.
    #[inline(always)]
    pub fn try_push_piece(&mut self, layout: &mut &str) -> bool {
        let bytes = layout.as_bytes();
        let [len, piece @ ..] = bytes else { return false };
        let len = *len as usize;
        if piece.len() <= BLOCK || len > BLOCK || piece[len] >= 0x80 || self.at > self.window.limit
        {
            return false;
        }
        // SAFETY: there are `BLOCK` bytes to read and room to write them. The piece lies between
        // two ASCII bytes of a `str`, so it and the rest are UTF-8.
        unsafe {
            let from = piece as *const [u8] as *const u8;
            copy!(BLOCK, from, self.at);
            self.at = self.at.add(len);
            *layout = &*(ptr::slice_from_raw_parts(from.add(len), piece.len() - len) as *const str);
        }
        true
    }

    /// Adds up to four words, if there is room.
    #[inline(always)]
    pub fn try_push_words<const N: usize>(&mut self, words: [Word; N]) -> bool {
        const { assert!(8 * N <= SLACK) };
        if self.at > self.window.limit {
            return false;
        }
        let mut index = 0;
        while index < N {
            let Word { ascii, len } = words[index];
            // SAFETY: there is room for eight bytes a word, and the mask leaves only ASCII.
            unsafe {
                *(self.at as *mut [u8; 8]) = (ascii & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes();
                self.at = self.at.add(if len < 8 { len } else { 8 });
            }
            index += 1;
        }
        true
    }

    #[inline(always)]
    pub fn push_word(&mut self, word: Word) {
        while !self.try_push_words([word]) {
            self.spill("");
        }
    }

    #[inline(always)]
    pub fn push_byte(&mut self, ascii: u8) {
        self.push_word(Word::byte_if(true, ascii));
    }

    #[inline(always)]
    pub fn push_repeated(&mut self, ascii: u8, mut count: usize) {
        loop {
            if self.at > self.window.limit {
                self.spill("");
            }
            let len = if count < SLACK { count } else { SLACK };
            // SAFETY: there is room, and the mask leaves only ASCII.
            unsafe {
                *(self.at as *mut [u8; SLACK]) = [ascii & 0x7f; SLACK];
                self.at = self.at.add(len);
            }
            count -= len;
            if count == 0 {
                return;
            }
        }
    }

    #[inline(always)]
    pub fn push_char(&mut self, value: char) {
        if value.is_ascii() {
            self.push_byte(value as u8);
        } else {
            self.push_str(value.encode_utf8(&mut [0; 4]));
        }
    }

    /// Adds text that `core::fmt` formats.
    #[inline(always)]
    pub fn push_std(&mut self, text: fmt::Arguments<'_>) {
        if let Err(fmt::Error) = fmt::write(self, text) {
            self.fail();
        }
    }
}

/// `String::from`, without a call or a branch on the length for the usual ones.
#[inline(always)]
fn copy_to_string(text: &str) -> String {
    let len = text.len();
    if cfg!(debug_assertions) {
        // Unlike `String::from`, this comes already optimised.
        return alloc::fmt::format(format_args!("{text}"));
    }
    if !matches!(len, 16..=64) {
        return String::from(text);
    }
    let mut bytes = Vec::<u8>::with_capacity(len);
    let (from, to, step) = (text.as_ptr(), bytes.as_mut_ptr(), 16 * usize::from(len > 32));
    // SAFETY: the pieces lie within `len` bytes and cover them, so the bytes are the text's.
    unsafe {
        copy!(16, from, to);
        copy!(16, from, to, step);
        copy!(16, from, to, len - 16 - step);
        copy!(16, from, to, len - 16);
        bytes.set_len(len);
        String::from_utf8_unchecked(bytes)
    }
}

impl fmt::Write for Buffer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // `push_str` tries this too, but in a debug build each layer of calls costs time.
        if !self.try_push_short(text) {
            self.push_str(text);
        }
        Ok(())
    }

    fn write_char(&mut self, value: char) -> fmt::Result {
        self.push_char(value);
        Ok(())
    }
}

/// Lends a buffer for text that must be seen whole before it is printed.
#[inline(always)]
pub fn with_scratch<R>(work: impl FnOnce(Buffer<'_>) -> R) -> R {
    work(Window::on_stack(&mut Stack::new(), &mut String::new(), None).buffer())
}

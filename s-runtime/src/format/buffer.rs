//! Collects text on the stack, so that a result is allocated once and at its exact size.
//!
//! `unsafe` spares clearing the stack space, calling `memcpy` for a few bytes, and checking the
//! result for UTF-8 again. The gain is in docs/performance.md. Every method is safe to call with
//! any argument, and none trusts a size that a user's type reports.

use alloc::string::String;
use core::fmt;
use core::mem::MaybeUninit;
use core::{ptr, slice, str};

use crate::layout::{self, BLOCK};

const CAPACITY: usize = 512;
/// The longest run that one store repeats.
const RUN: usize = 32;

pub struct Stack(MaybeUninit<[u8; CAPACITY]>);

impl Stack {
    #[inline(always)]
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }
}

/// The text so far is `heap`, followed by the first `len` bytes at `stack`.
///
/// Invariant: `len <= CAPACITY`, and those bytes are initialised and are UTF-8.
pub struct Buffer<'a> {
    /// Borrowed for `'a`.
    stack: *mut u8,
    len: usize,
    heap: &'a mut String,
    /// Guesses the final length, if the text outgrows the stack.
    expected_len: Option<&'a dyn Fn() -> usize>,
}

/// Copies `$size` bytes. Plain arithmetic and assignment, since debug builds make a call of each
/// pointer method.
macro_rules! copy {
    ($size:expr, $from:expr, $to:expr, $offset:expr) => {
        *($to.add($offset) as *mut [u8; $size]) = *($from.add($offset) as *const [u8; $size])
    };
}

impl<'a> Buffer<'a> {
    #[inline(always)]
    pub fn new(
        stack: &'a mut Stack,
        heap: &'a mut String,
        expected_len: Option<&'a dyn Fn() -> usize>,
    ) -> Self {
        Self { stack: &raw mut stack.0 as *mut u8, len: 0, heap, expected_len }
    }

    #[inline(always)]
    fn on_stack(&self) -> &str {
        // SAFETY: the invariant.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.stack, self.len)) }
    }

    /// Where the next `size` bytes can be written.
    #[inline(always)]
    fn room(&mut self, size: usize) -> *mut u8 {
        assert!(size <= CAPACITY);
        if self.len > CAPACITY - size {
            self.spill("");
        }
        // SAFETY: `len <= CAPACITY`.
        unsafe { self.stack.add(self.len) }
    }

    /// Moves the text to the heap and adds `more`.
    #[cold]
    #[inline(never)]
    fn spill(&mut self, more: &str) {
        if let Some(expected_len) = self.expected_len.take() {
            self.heap.reserve_exact(expected_len().max(self.len + more.len()));
        }
        self.flush();
        self.heap.push_str(more);
    }

    /// Moves the text to the heap.
    #[inline(always)]
    pub fn flush(&mut self) {
        // SAFETY: the invariant. `on_stack` would borrow `heap` too.
        self.heap.push_str(unsafe {
            str::from_utf8_unchecked(slice::from_raw_parts(self.stack, self.len))
        });
        self.len = 0;
    }

    /// All the text.
    pub fn as_str(&mut self) -> &str {
        if self.heap.is_empty() {
            return self.on_stack();
        }
        self.flush();
        self.heap
    }

    /// All the text, which leaves the heap empty.
    #[inline(always)]
    pub fn take(&mut self) -> String {
        if self.heap.is_empty() {
            return String::from(self.on_stack());
        }
        self.flush();
        core::mem::take(self.heap)
    }

    #[inline(always)]
    pub fn push_str(&mut self, text: &str) {
        let len = text.len();
        if len > CAPACITY - self.len {
            return self.spill(text);
        }
        // SAFETY: there is room for `len` bytes. Each arm copies all of `0..len` and nothing else,
        // in pieces that may overlap.
        unsafe {
            let (from, to) = (text.as_ptr(), self.stack.add(self.len));
            match len {
                _ if cfg!(debug_assertions) => ptr::copy_nonoverlapping(from, to, len),
                // One arm for all the usual lengths, so that the branch is predictable.
                4..=16 => {
                    let step = len / 8 * 4;
                    copy!(4, from, to, 0);
                    copy!(4, from, to, step);
                    copy!(4, from, to, len - 4 - step);
                    copy!(4, from, to, len - 4);
                }
                17..=32 => {
                    copy!(16, from, to, 0);
                    copy!(16, from, to, len - 16);
                }
                1..=3 => {
                    copy!(1, from, to, 0);
                    copy!(1, from, to, len / 2);
                    copy!(1, from, to, len - 1);
                }
                _ => ptr::copy_nonoverlapping(from, to, len),
            }
        }
        self.len += len;
    }

    /// Adds the first piece of a layout, and returns the rest.
    #[inline(always)]
    pub fn push_piece<'l>(&mut self, layout: &'l str) -> &'l str {
        let bytes = layout.as_bytes();
        if bytes.len() > BLOCK + 1 && self.len <= CAPACITY - BLOCK {
            let len = bytes[0] as usize;
            if len <= BLOCK && bytes[1 + len] < 0x80 {
                // SAFETY: there are `BLOCK` bytes to read and room to write them. The piece lies
                // between two ASCII bytes of a `str`, so it and the rest are UTF-8.
                unsafe {
                    copy!(BLOCK, bytes.as_ptr().add(1), self.stack.add(self.len), 0);
                    self.len += len;
                    return layout.get_unchecked(1 + len..);
                }
            }
        }
        self.push_long_piece(layout)
    }

    #[inline(never)]
    fn push_long_piece<'l>(&mut self, layout: &'l str) -> &'l str {
        let (piece, rest) = layout::unpack_first(layout);
        self.push_str(piece);
        rest
    }

    /// Adds the lowest `len` bytes of `word`, lowest first: at most eight, as ASCII.
    #[inline(always)]
    pub fn push_ascii(&mut self, word: u64, len: usize) {
        let to = self.room(8);
        // SAFETY: there is room, and the mask leaves only ASCII.
        unsafe { *(to as *mut [u8; 8]) = (word & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes() };
        self.len += if len < 8 { len } else { 8 };
    }

    #[inline(always)]
    pub fn push_byte(&mut self, ascii: u8) {
        self.push_ascii(ascii as u64, 1);
    }

    #[inline(always)]
    pub fn push_repeated(&mut self, ascii: u8, mut count: usize) {
        loop {
            let to = self.room(RUN);
            // SAFETY: there is room, and the mask leaves only ASCII.
            unsafe { *(to as *mut [u8; RUN]) = [ascii & 0x7f; RUN] };
            if count <= RUN {
                self.len += count;
                return;
            }
            self.len += RUN;
            count -= RUN;
        }
    }

    #[inline]
    pub fn push_char(&mut self, value: char) {
        if value.is_ascii() {
            self.push_byte(value as u8);
        } else {
            self.push_str(value.encode_utf8(&mut [0; 4]));
        }
    }

    /// Adds the text of standard types, whose formatting cannot fail.
    pub fn push_std(&mut self, text: fmt::Arguments<'_>) {
        fmt::write(self, text).expect("neither a number nor a buffer fails");
    }
}

impl fmt::Write for Buffer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }

    fn write_char(&mut self, value: char) -> fmt::Result {
        self.push_char(value);
        Ok(())
    }
}

/// Lends a buffer for text that must be seen whole before it is printed.
pub fn with_scratch<R>(work: impl FnOnce(&mut Buffer<'_>) -> R) -> R {
    work(&mut Buffer::new(&mut Stack::new(), &mut String::new(), None))
}

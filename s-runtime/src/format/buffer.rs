//! Where text is written: first a window of memory, then a `String` or a sink.
//!
//! The window is on the stack, so that a result is allocated once and a sink is written to once, or
//! it is the string's spare capacity. `unsafe` spares clearing it, calling `memcpy` for a few bytes,
//! and checking the result for UTF-8 again. The gain is in docs/performance.md. Every public
//! function is safe to call with any argument, and none trusts a size that a user's type reports.
//!
//! The `SAFETY` comments rely on two facts, which only this file can change:
//!
//! - **Room.** The bytes from `Window::start` up to `Window::limit + SLACK` may be used. The
//!   constructors and `Window::spill` set the two together, from one block of memory.
//! - **Text.** `Buffer::at` lies in that range, and the bytes from `start` up to it are initialised
//!   and are UTF-8. Each `push` moves `at` only past whole characters that it has just written.

use alloc::alloc::{Layout, alloc, handle_alloc_error};
use alloc::string::String;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::{fmt, ptr};

use super::unlikely;
use crate::layout::{BLOCK, LONG};

/// The most that one write touches. It may touch more than it adds.
const SLACK: usize = 32;

/// A bare `MaybeUninit`, since an unoptimised constructor would copy the block to return it.
pub type Stack<const SIZE: usize> = MaybeUninit<[u8; SIZE]>;

/// The size of a [`Stack`] for most uses.
pub const SMALL: usize = 512;
/// The size for a sink, where a second write may be a second system call.
pub const LARGE: usize = 2048;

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

/// Where text goes that has left the window.
enum Overflow<'a> {
    String(&'a mut String, Option<&'a dyn Estimate>),
    Sink(&'a mut dyn fmt::Write),
}

pub struct Window<'a> {
    /// `stack`, or the end of the string's text.
    start: *mut u8,
    /// `SLACK` bytes before the window's end.
    limit: *mut u8,
    /// Where to start again after a spill: `start` and `limit` of the block that `on_block` got.
    stack: (*mut u8, *mut u8),
    overflow: Overflow<'a>,
    has_spilled: bool,
    has_failed: bool,
}

/// The text so far is what has left the window, then the bytes from its `start` up to `at`.
///
/// It is two words, passed and returned by value, so that `at` stays in a register across calls.
pub struct Buffer<'a> {
    at: *mut u8,
    window: &'a mut Window<'a>,
}

extern "C" {
    /// What `copy_nonoverlapping` becomes, on every target, without the checks that cost an
    /// unoptimised build ten times as much as the copy.
    fn memcpy(to: *mut u8, from: *const u8, len: usize) -> *mut u8;
}

/// `str::len`, which is a call in an unoptimised build.
#[inline(always)]
#[allow(clippy::needless_as_bytes)]
fn len_of(text: &str) -> usize {
    text.as_bytes().len()
}

// An assignment, since an unoptimised `copy_nonoverlapping` is a call that checks its arguments.
macro_rules! copy {
    ($size:expr, $from:expr, $to:expr) => {
        *($to as *mut MaybeUninit<[u8; $size]>) = *($from as *const MaybeUninit<[u8; $size]>)
    };
    ($size:expr, $from:expr, $to:expr, $offset:expr) => {{
        let offset = $offset;
        copy!($size, $from.wrapping_add(offset), $to.wrapping_add(offset))
    }};
}

/// Copies a text of up to `SLACK` bytes without a call, and tells whether it was that short.
///
/// # Safety
///
/// There must be `SLACK` bytes to write at `to`.
#[inline(always)]
unsafe fn try_copy_short(text: &str, to: *mut u8) -> bool {
    let (from, len) = (text as *const str as *const u8, len_of(text));
    // SAFETY: each arm reads pieces that lie within the text and together cover it, or `SPARE`. It
    // writes them at the same offsets, so within `SLACK` bytes.
    unsafe {
        match len {
            // One arm for all these lengths, so that the branch is predictable. The wide pieces of
            // a shorter text are spare bytes, and the narrow ones then go over them.
            4..=SLACK => {
                static SPARE: [u8; 16] = [0; 16];
                let (wide, last) =
                    if len < 16 { (&raw const SPARE as *const u8, 0) } else { (from, len - 16) };
                copy!(16, wide, to);
                copy!(16, wide, to, last);
                let step = if len < 8 { 0 } else { 4 };
                copy!(4, from, to);
                copy!(4, from, to, step);
                copy!(4, from, to, len - 4 - step);
                copy!(4, from, to, len - 4);
            }
            1..=3 => {
                unlikely();
                copy!(1, from, to);
                copy!(1, from, to, len / 2);
                copy!(1, from, to, len - 1);
            }
            _ => {
                unlikely();
                return len == 0;
            }
        }
    }
    true
}

impl<'a> Window<'a> {
    #[inline(always)]
    fn on_stack<const SIZE: usize>(stack: &'a mut Stack<SIZE>, overflow: Overflow<'a>) -> Self {
        const { assert!(SIZE >= SLACK) };
        // SAFETY: the stack has `SIZE` bytes, and is borrowed for `'a`.
        unsafe { Self::on_block(stack as *mut Stack<SIZE> as *mut u8, SIZE, overflow) }
    }

    /// # Safety
    ///
    /// `size` must be at least `SLACK`, and that many bytes at `start` be the window's alone for `'a`.
    #[inline(always)]
    unsafe fn on_block(start: *mut u8, size: usize, overflow: Overflow<'a>) -> Self {
        let limit = start.wrapping_add(size - SLACK);
        Self {
            start,
            limit,
            stack: (start, limit),
            overflow,
            has_spilled: false,
            has_failed: false,
        }
    }

    #[inline(always)]
    pub fn before_string(
        stack: &'a mut Stack<SMALL>,
        string: &'a mut String,
        estimate: Option<&'a dyn Estimate>,
    ) -> Self {
        Self::on_stack(stack, Overflow::String(string, estimate))
    }

    #[inline(always)]
    pub fn before_sink<const SIZE: usize>(
        stack: &'a mut Stack<SIZE>,
        sink: &'a mut dyn fmt::Write,
    ) -> Self {
        Self::on_stack(stack, Overflow::Sink(sink))
    }

    /// Writes straight into the string, for as long as it has room to spare.
    #[inline(always)]
    pub fn in_string(stack: &'a mut Stack<SMALL>, string: &'a mut String) -> Self {
        // SAFETY: nothing here changes the string's text or its length.
        let bytes = unsafe { string.as_mut_vec() };
        let (block, len, capacity) = (bytes.as_mut_ptr(), bytes.len(), bytes.capacity());
        let mut window = Self::before_string(stack, string, None);
        if capacity - len >= SLACK {
            window.start = block.wrapping_add(len);
            window.limit = block.wrapping_add(capacity - SLACK);
        }
        window
    }

    #[inline(always)]
    pub fn buffer(&'a mut self) -> Buffer<'a> {
        Buffer { at: self.start, window: self }
    }

    /// Passes on the window's text. A sink gets nothing after an error.
    ///
    /// # Safety
    ///
    /// `at` must be that of this window's buffer. Nothing may be written there afterwards.
    #[inline(always)]
    unsafe fn hand_over(&mut self, at: *mut u8) {
        let len = at as usize - self.start as usize;
        if let (Overflow::String(string, _), true) =
            (&mut self.overflow, self.start != self.stack.0)
        {
            // SAFETY: only `in_string` moves a window off its block. It starts where the string's
            // text ends, lies within the capacity (Room), and holds `len` bytes of UTF-8 (Text).
            return unsafe {
                let bytes = string.as_mut_vec();
                bytes.set_len(bytes.len() + len);
            };
        }
        // SAFETY: the caller passes the buffer's `at`, so these bytes are UTF-8 (Text).
        self.pass_on(unsafe { text_at(self.start, len) });
    }

    #[inline(always)]
    fn pass_on(&mut self, text: &str) {
        match &mut self.overflow {
            _ if len_of(text) == 0 => {}
            Overflow::String(string, _) => append(string, text),
            Overflow::Sink(_) if self.has_failed => {}
            Overflow::Sink(sink) => {
                self.has_failed = matches!(sink.write_str(text), Err(fmt::Error));
            }
        }
    }

    /// Passes on the window's text and `more`, and starts again on the stack.
    ///
    /// # Safety
    ///
    /// `at` must be that of this window's buffer, and the result must replace it.
    #[cold]
    #[inline(never)]
    unsafe fn spill(&mut self, at: *mut u8, more: &str) -> *mut u8 {
        // Only a window on the stack has an estimate, and only before its first spill. So the string
        // is still empty, and no pointer leads into it.
        if let Overflow::String(string, estimate @ Some(_)) = &mut self.overflow {
            let expected = if let Some(estimate) = estimate { estimate.expected_len() } else { 0 };
            let so_far = at as usize - self.start as usize + len_of(more);
            **string = with_capacity(if expected > so_far { expected } else { so_far });
            *estimate = None;
        }
        // SAFETY: the caller passes the buffer's `at`, and replaces it with the new `start`.
        unsafe { self.hand_over(at) };
        self.pass_on(more);
        ((self.start, self.limit), self.has_spilled) = (self.stack, true);
        self.start
    }
}

/// # Safety
///
/// The `len` bytes at `start` must be UTF-8, and stay as they are for `'a`.
#[inline(always)]
unsafe fn text_at<'a>(start: *const u8, len: usize) -> &'a str {
    // SAFETY: the caller vouches for the bytes.
    unsafe { &*(ptr::slice_from_raw_parts(start, len) as *const str) }
}

/// The bytes as text, if they are ASCII and at least eight. `from_utf8` takes longer over a short
/// path than all the rest of a call.
#[cfg(feature = "std")]
#[inline]
pub fn as_ascii(bytes: &[u8]) -> Option<&str> {
    let mut all = u64::from_ne_bytes(*bytes.last_chunk()?);
    for eight in bytes.chunks_exact(8) {
        all |= u64::from_ne_bytes(*eight.first_chunk()?);
    }
    // SAFETY: the chunks and the last eight cover every byte, and none has its top bit set.
    (all & 0x8080_8080_8080_8080 == 0).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

impl Buffer<'_> {
    /// Notes that a value's `Display` returned an error. A sink still gets what came before.
    pub fn fail(&mut self) {
        if let Overflow::Sink(_) = self.window.overflow {
            self.spill("");
        }
        self.window.has_failed = true;
    }

    /// Whether a value or the sink has returned an error.
    #[inline(always)]
    pub fn has_failed(&self) -> bool {
        self.window.has_failed
    }

    /// Whether some text has left the window.
    #[inline(always)]
    pub fn has_spilled(&self) -> bool {
        self.window.has_spilled
    }

    #[inline(always)]
    fn spill(&mut self, more: &str) {
        // SAFETY: `at` is this buffer's, and the result replaces it.
        self.at = unsafe { self.window.spill(self.at, more) };
    }

    /// Passes on the rest of the text, and tells whether there was no error.
    #[inline(always)]
    pub fn finish(self) -> bool {
        // SAFETY: `at` is this buffer's. The buffer ends here, and its window can have no other,
        // since `Window::buffer` borrows the window for all of its life.
        unsafe { self.window.hand_over(self.at) };
        !self.window.has_failed
    }

    #[inline(always)]
    pub fn in_window(&self) -> &str {
        let start = self.window.start;
        // SAFETY: these bytes are UTF-8 (Text), and changing them takes `&mut self`.
        unsafe { text_at(start, self.at as usize - start as usize) }
    }

    /// The window's text in a new string, without a call or a branch on the length for a line.
    #[inline(always)]
    pub fn copy_window(&self) -> String {
        let (text, from) = (self.in_window(), self.window.start);
        let len = text.len();
        if !(1..=5 * BLOCK).contains(&len) || !self.has_room(0) {
            return String::from(text);
        }
        let last = (len - 1) / BLOCK * BLOCK;
        let mut string = with_capacity(last + BLOCK);
        // SAFETY: the blocks end with the capacity, less than `BLOCK` bytes after `at`. That is
        // within the window (Room), since `at` is not past `limit`. They cover the text.
        unsafe {
            let bytes = string.as_mut_vec();
            for index in 0..4 {
                copy!(BLOCK, from, bytes.as_mut_ptr(), last.min(index * BLOCK));
            }
            copy!(BLOCK, from, bytes.as_mut_ptr(), last);
            bytes.set_len(len);
        }
        string
    }

    /// All the text of a scratch buffer.
    #[inline(always)]
    pub fn as_str(&mut self) -> &str {
        if self.has_spilled() {
            self.spill("");
        }
        match &self.window.overflow {
            Overflow::String(string, _) if self.has_spilled() => string,
            _ => self.in_window(),
        }
    }

    /// Adds a text of the usual size, if there is room. It calls nothing, so a hot function that
    /// uses it has no registers to save.
    #[inline(always)]
    pub fn try_push_short(&mut self, text: &str) -> bool {
        // SAFETY: `at` is not past `limit`, so `SLACK` bytes may be written there (Room). Of a
        // longer text nothing is copied.
        let is_copied = self.at <= self.window.limit && unsafe { try_copy_short(text, self.at) };
        if is_copied {
            self.at = self.at.wrapping_add(len_of(text));
        }
        is_copied
    }

    #[inline(always)]
    pub fn push_str(&mut self, text: &str) {
        if !self.try_push_str(text) {
            self.spill(text);
        }
    }

    /// Adds a text of any size, if there is room.
    #[inline(always)]
    pub fn try_push_str(&mut self, text: &str) -> bool {
        if self.try_push_short(text) {
            return true;
        }
        unlikely();
        let len = len_of(text);
        if len > self.window.limit as usize + SLACK - self.at as usize {
            return false;
        }
        // SAFETY: the check above leaves `len` bytes before the window's end (Room). The text is
        // not in the window, which `&mut self` keeps from being borrowed.
        unsafe { ptr::copy_nonoverlapping(text.as_ptr(), self.at, len) };
        self.at = self.at.wrapping_add(len);
        true
    }

    /// Whether one more write would fit after `len` bytes.
    #[inline(always)]
    pub fn has_room(&self, len: usize) -> bool {
        (self.at as usize).saturating_add(len) <= self.window.limit as usize
    }

    /// Adds the first piece of a layout and takes it off, if it is short and there is room.
    #[inline(always)]
    pub fn try_take_piece(&mut self, layout: &mut &str) -> bool {
        const { assert!(2 * BLOCK <= SLACK && LONG as usize <= 8 * BLOCK) };
        if layout.len() <= BLOCK || self.at > self.window.limit {
            return false;
        }
        let (len, later) = (layout.as_bytes()[0] as usize, &layout.as_bytes()[1..]);
        let (from, to) = (later.as_ptr(), self.at);
        // SAFETY: the checks above leave `BLOCK` bytes to read, and `SLACK` to write (Room).
        unsafe { copy!(BLOCK, from, to) };
        if len >= BLOCK {
            unlikely();
            if len + BLOCK > later.len() {
                return false;
            }
            // SAFETY: the check above leaves a second block to read.
            unsafe { copy!(BLOCK, from, to, BLOCK) };
            if len > 2 * BLOCK {
                if len >= LONG as usize || to as usize + len > self.window.limit as usize + SLACK {
                    return false;
                }
                // SAFETY: these lie within the piece, for which the check above leaves room. With
                // the first two blocks they cover it, since it has less than eight.
                unsafe {
                    copy!(2 * BLOCK, from, to, len - 2 * BLOCK);
                    if len > 4 * BLOCK {
                        copy!(2 * BLOCK, from, to, 2 * BLOCK);
                        copy!(2 * BLOCK, from, to, len - 4 * BLOCK);
                    }
                }
            }
        }
        // SAFETY: whichever branch was taken, its checks leave `later` longer than `len`.
        let (next, rest) = unsafe { (*from.add(len), later.get_unchecked(len..)) };
        if !next.is_ascii() {
            return false;
        }
        // SAFETY: the piece lies between two ASCII bytes of a `str`, so both it and what follows it
        // are UTF-8.
        *layout = unsafe { core::str::from_utf8_unchecked(rest) };
        self.at = to.wrapping_add(len);
        true
    }

    /// Adds a text in the fewest steps, for an unoptimised build. An error is the sink's.
    #[inline(always)]
    pub fn copy_str(&mut self, text: &str) -> fmt::Result {
        let len = len_of(text);
        if len > self.window.limit as usize + SLACK - self.at as usize {
            self.spill(text);
            return if self.has_failed() { Err(fmt::Error) } else { Ok(()) };
        }
        // SAFETY: the check above leaves `len` bytes before the window's end (Room). The text is
        // not in the window, which `&mut self` keeps from being borrowed.
        self.at =
            unsafe { memcpy(self.at, text as *const str as *const u8, len) }.wrapping_add(len);
        Ok(())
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
            // SAFETY: `at` was not past `limit`, which leaves eight bytes for each word (Room).
            // The mask leaves only ASCII, so any number of those bytes are UTF-8.
            unsafe { *(self.at as *mut [u8; 8]) = (ascii & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes() };
            self.at = self.at.wrapping_add(if len < 8 { len } else { 8 });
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
        if self.at > self.window.limit {
            self.spill("");
        }
        // SAFETY: `at` is not past `limit`, so it may be written to (Room). The mask leaves ASCII.
        unsafe { *self.at = ascii & 0x7f };
        self.at = self.at.wrapping_add(1);
    }

    #[inline(always)]
    pub fn push_repeated(&mut self, ascii: u8, mut count: usize) {
        loop {
            if self.at > self.window.limit {
                self.spill("");
            }
            let len = if count < SLACK { count } else { SLACK };
            // SAFETY: `at` is not past `limit`, so `SLACK` bytes may be written there (Room). The
            // mask leaves only ASCII.
            unsafe { *(self.at as *mut [u8; SLACK]) = [ascii & 0x7f; SLACK] };
            self.at = self.at.wrapping_add(len);
            count -= len;
            if count == 0 {
                return;
            }
        }
    }

    #[inline(always)]
    pub fn push_char(&mut self, value: char) {
        if (value as u32) < 0x80 {
            self.push_byte(value as u8);
        } else {
            self.push_str(value.encode_utf8(&mut [0; 4]));
        }
    }

    /// Adds text that `core::fmt` formats, unless something has failed.
    #[inline(always)]
    pub fn push_std(&mut self, text: fmt::Arguments<'_>) {
        if self.has_failed() {
            return;
        }
        if let Err(fmt::Error) = fmt::write(self, text) {
            self.fail();
        }
    }
}

/// `String::with_capacity`, which the optimiser would leave as a call.
#[inline(always)]
fn with_capacity(capacity: usize) -> String {
    let Ok(layout) = Layout::from_size_align(capacity, 1) else { panic!("capacity overflow") };
    if capacity == 0 {
        return String::new();
    }
    // SAFETY: the size is not zero. A block from the global allocator, of `capacity` bytes and
    // aligned to one, is what a `String` of that capacity owns, and no byte counts as text yet.
    unsafe {
        let block = alloc(layout);
        if block.is_null() {
            handle_alloc_error(layout);
        }
        String::from_raw_parts(block, 0, capacity)
    }
}

/// `push_str`, without the checks that an unoptimised build would run.
#[inline(always)]
fn append(string: &mut String, text: &str) {
    let (len, more) = (string.len(), len_of(text));
    if string.capacity() - len < more {
        string.reserve(more);
    }
    // SAFETY: there is room for `more` bytes after the string's text. They come from a `str`, which
    // `&mut` keeps from overlapping, so the longer text is UTF-8.
    unsafe {
        let bytes = string.as_mut_vec();
        memcpy(bytes.as_mut_ptr().wrapping_add(len), text as *const str as *const u8, more);
        bytes.set_len(len + more);
    }
}

/// A new string that `write` fills in place with at most `room` bytes, by the `try_` methods. They
/// never spill, so all the buffer's state stays in registers.
#[inline(always)]
pub fn in_place(room: usize, write: impl FnOnce(&mut Buffer<'_>) -> bool) -> String {
    struct NoRoom;
    impl fmt::Write for NoRoom {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let capacity = room.wrapping_add(SLACK);
    assert!((SLACK..=isize::MAX as usize).contains(&capacity), "capacity overflow");
    // Only a bug panics below, and being ready to free the block would cost registers.
    let mut string = ManuallyDrop::new(with_capacity(capacity));
    // SAFETY: the string stays empty until its length is set below.
    let bytes = unsafe { string.as_mut_vec() };
    let (block, mut no_room) = (bytes.as_mut_ptr(), NoRoom);
    // SAFETY: the block has `capacity` bytes, at least `SLACK`, and only the window writes there.
    let mut window = unsafe { Window::on_block(block, capacity, Overflow::Sink(&mut no_room)) };
    let mut out = window.buffer();
    let is_whole = write(&mut out) && !out.has_spilled() && out.window.start == block;
    assert!(is_whole, "the capacity covers the text");
    // SAFETY: the window is the string's block, and starts with this much UTF-8 (Text).
    unsafe { bytes.set_len(out.in_window().len()) };
    ManuallyDrop::into_inner(string)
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
#[inline(always)]
pub fn with_scratch<R>(work: impl FnOnce(Buffer<'_>) -> R) -> R {
    work(Window::before_string(&mut Stack::uninit(), &mut String::new(), None).buffer())
}

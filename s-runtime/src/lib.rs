//! The inside of `s-interp`. Nothing here is a stable API: depend on `s-interp` instead.

#![no_std]

extern crate alloc;
#[cfg(feature = "grammar")]
extern crate std;

#[cfg(feature = "format")]
#[doc(hidden)]
pub mod format;
#[cfg(feature = "grammar")]
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod layout;
#[doc(hidden)]
pub mod style;

//! Which of two ways the generated code prints in.

use std::env;
use std::sync::LazyLock;

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    /// By the runtime's own loop.
    Fast,
    /// By `core::fmt`, which comes optimised where the runtime does not.
    Simple,
}

impl Route {
    /// `Simple`, unless this is only a check. Then no code will run, and `Fast` takes rustc a third
    /// less time.
    pub fn unoptimised() -> Self {
        static ONLY_CHECKS: LazyLock<bool> =
            LazyLock::new(|| env::args_os().any(|argument| argument == "--emit=dep-info,metadata"));
        if *ONLY_CHECKS { Self::Fast } else { Self::Simple }
    }
}

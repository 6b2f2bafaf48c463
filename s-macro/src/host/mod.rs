//! All that depends on which program is running the macro: rustc, clippy or rust-analyzer.
//!
//! None of them documents the signs that this module reads, so it may only add comfort. If a sign
//! disappears, every call still compiles and gives the same text, and this test fails:
//!
//! | Sign | Comfort | Test |
//! |---|---|---|
//! | rustc's `Debug` of a span shows its hygiene | lints skip the holes of a long array | `a_long_array_of_templates_draws_no_lint` |
//! | the same, and the name of clippy's executable | the feature `lint-holes` | `the_feature_shows_holes_to_clippy_alone` |
//! | rust-analyzer's `Debug` of a span has an anchor | rename and hover in holes | `interop-tests/tests/editor` |
//! | rust-analyzer marks the cursor with `raCompletionMarker` | completion after `${` | the same |

#[cfg(feature = "lint-holes")]
pub mod clippy;
pub mod editor;
mod span_location;

use proc_macro2::{Literal, Span};

/// Numbers the literals from 0, so that two share a number only if they resolve names alike.
pub fn group_by_hygiene(literals: &[Literal]) -> Vec<usize> {
    if literals.len() == 1 {
        return vec![0];
    }
    let mut groups = Vec::new();
    let group = |literal: &Literal| {
        let context = hygiene_context(literal.span());
        groups.iter().position(|known| context.is_some() && *known == context).unwrap_or_else(
            || {
                groups.push(context);
                groups.len() - 1
            },
        )
    };
    literals.iter().map(group).collect()
}

/// The number in rustc's `#4 bytes(10..20)`. It is 0 for source code outside any macro.
fn hygiene_context(span: Span) -> Option<u32> {
    format!("{span:?}").strip_prefix('#')?.split_once(" bytes(")?.0.parse().ok()
}

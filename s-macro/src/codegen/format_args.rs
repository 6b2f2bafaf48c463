//! Writes a hole that has one of Rust's specs as a call of `format_args!`, which is the only way to
//! pass that spec to a user-defined type.
//!
//! ```text
//! $[>{w}.2]<x>    becomes    format_args!("{0: >1$.2 }", x, w)
//! ```

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;
use s_interp_grammar::{Count, RustType, Spec};
use s_interp_runtime::style::Align;

use crate::parse::Counts;

pub fn escape_braces(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

/// `private` is the path of the module that generated code names.
pub fn call(
    private: &TokenStream,
    spec: &str,
    value: TokenStream,
    counts: &Counts,
    span: Span,
) -> TokenStream {
    // Without the space, `format!` would take the brace in `{0:}>` for a fill.
    let mut format = Literal::string(&format!("{{0:{spec} }}"));
    format.set_span(span);
    let counts = counts.iter().flatten();
    quote_spanned!(span=> #private::core::format_args!(#format, #value #(, #counts)*))
}

/// The spec as `format!` writes it after the colon. Computed counts are the arguments from 1 on.
pub fn spec_text(spec: &Spec, rust_type: RustType) -> String {
    let mut text = String::new();
    if let Some(align) = spec.align {
        text.push(spec.fill);
        text.push(match align {
            Align::Left => '<',
            Align::Center => '^',
            Align::Right | Align::Zeros => '>',
        });
    }
    let flags = [(spec.plus, '+'), (spec.minus, '-'), (spec.alternate, '#'), (spec.zero, '0')];
    text.extend(flags.iter().filter(|(is_on, _)| *is_on).map(|(_, flag)| flag));
    let mut argument = 1;
    for (point, count) in [("", &spec.width), (".", &spec.precision)] {
        match count {
            Some(Count::Fixed(count)) => text += &format!("{point}{count}"),
            Some(Count::Computed(_)) => {
                text += &format!("{point}{argument}$");
                argument += 1;
            }
            None => {}
        }
    }
    text + rust_type.letters()
}

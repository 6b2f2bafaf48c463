//! Writes a call of `format_args!`, which alone can pass one of Rust's specs to a type of the user's.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;
use s_interp_grammar::{Conversion, Count, Spec};
use s_interp_runtime::style::Align;

use crate::parts::Counts;

#[derive(Default)]
pub struct FormatArgs {
    format: String,
    arguments: Vec<TokenStream>,
}

pub fn escape_braces(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

impl FormatArgs {
    pub fn push_text(&mut self, text: &str) {
        self.format += &escape_braces(text);
    }

    pub fn push_plain(&mut self, argument: TokenStream) {
        self.format += &format!("{{{}}}", self.arguments.len());
        self.arguments.push(argument);
    }

    pub fn push_with_spec(
        &mut self,
        argument: TokenStream,
        spec: &Spec,
        rust_type: &str,
        counts: &Counts,
    ) {
        let index = self.arguments.len();
        // Without the space, `format!` would take the brace in `{0:}>` for a fill.
        self.format += &format!("{{{index}:{} }}", spelling(spec, rust_type, index + 1));
        self.arguments.push(argument);
        self.arguments.extend(counts.iter().flatten().cloned());
    }

    pub fn into_tokens(self, span: Span) -> TokenStream {
        let (mut format, arguments) = (Literal::string(&self.format), self.arguments);
        format.set_span(span);
        quote_spanned!(span=> ::core::format_args!(#format #(, #arguments)*))
    }
}

/// The spec of Rust's that pads as one of printf's does, for the plainest of those.
pub fn rust_equal(spec: &Spec) -> Option<Spec> {
    let align = match spec.conversion {
        _ if spec.precision.is_some()
            || spec.plus
            || spec.space
            || spec.alternate
            || spec.grouped =>
        {
            return None;
        }
        Conversion::Integer('d' | 'i' | 'u' | 'x') => spec.style().align(),
        Conversion::Text => spec.text_style().align(),
        _ => return None,
    };
    Some(Spec { align: Some(align), zero: align == Align::Zeros, minus: false, ..spec.clone() })
}

/// What follows the colon. Computed counts are the arguments from `first_count` on.
pub fn spelling(spec: &Spec, rust_type: &str, mut first_count: usize) -> String {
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
    for (point, count) in [("", &spec.width), (".", &spec.precision)] {
        match count {
            Some(Count::Fixed(count)) => text += &format!("{point}{count}"),
            Some(Count::Computed(_)) => {
                text += &format!("{point}{first_count}$");
                first_count += 1;
            }
            None => {}
        }
    }
    text + rust_type
}

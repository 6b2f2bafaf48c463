//! Splits a template into segments. A segment is a run of text and values that one call of the
//! runtime prints.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use s_interp_runtime::layout;

use super::arg::{ArgWriter, can_be_inline};
use super::evaluated::Evaluated;
use crate::parse::{HoleValue, ParsedTemplate, Part};

/// rustc takes quadratic time in the length of a tuple.
const MAX_VALUES: usize = 128;

/// Statements, then text and values. A statement after a value starts a new segment, so that the
/// statement may change what the value borrowed.
#[derive(Default)]
pub struct Segment<'a> {
    pub statements: Vec<&'a TokenStream>,
    /// The text before each value.
    pub texts: Vec<String>,
    pub values: Vec<&'a HoleValue>,
    pub last_text: String,
}

/// Where a segment's text goes.
pub enum Destination {
    NewString,
    /// The end of a string, given as an expression of the type `&mut String`.
    String(TokenStream),
    /// The end of the runtime's `Rendered`, given as a variable.
    Rendered(TokenStream),
    /// A value that prints the text when it is displayed.
    Message,
}

/// The template must not be one that is built stepwise.
pub fn segments(template: &ParsedTemplate) -> Vec<Segment<'_>> {
    let mut done = Vec::new();
    let mut segment = Segment::default();
    for part in &template.parts {
        let is_full = match part {
            Part::Statements(_) => !segment.values.is_empty(),
            Part::Value(_) => segment.values.len() == MAX_VALUES,
            Part::Text(_) | Part::Block(_) | Part::LineEnd(_) | Part::WordEnd => false,
        };
        if is_full {
            done.push(std::mem::take(&mut segment));
        }
        match part {
            Part::Text(text) => segment.last_text.push_str(text),
            Part::Block(_) | Part::LineEnd(_) | Part::WordEnd => {
                unreachable!("only a page or a tag has such a part")
            }
            Part::Statements(statements) => segment.statements.push(statements),
            Part::Value(value) => {
                segment.texts.push(std::mem::take(&mut segment.last_text));
                segment.values.push(value);
            }
        }
    }
    done.push(segment);
    done
}

impl Segment<'_> {
    /// The expression that prints this segment, which must not be rewritten. It adds the holes' expressions to `evaluated`.
    pub fn print(
        &self,
        krate: &TokenTree,
        destination: &Destination,
        evaluated: &mut Evaluated,
    ) -> TokenStream {
        let layout = layout::pack(self.texts.iter().chain([&self.last_text]).map(String::as_str));
        let args = self.values.iter().map(|value| ArgWriter::new(krate, value, evaluated).arg());
        match destination {
            Destination::NewString if self.values.len() == 1 => {
                quote!(#krate::__private::string_of_one(#layout, &[#(#args),*]))
            }
            Destination::NewString if self.values.iter().all(|value| value.is_plain()) => {
                quote!(#krate::__private::string_of_plain(#layout, &[#(#args),*]))
            }
            Destination::NewString => quote!(#krate::__private::string(#layout, &[#(#args),*])),
            Destination::String(target) => {
                quote!(#krate::__private::push(#target, #layout, &[#(#args),*]))
            }
            Destination::Rendered(target) => {
                quote!(#krate::__private::push_rendered(&mut #target, #layout, &[#(#args),*]))
            }
            // An `Arg` has `Display` too, so a value without any text needs no layout.
            Destination::Message if self.is_one_plain_value() => quote!(#(#args)*),
            Destination::Message => quote!(#krate::__private::Message(#layout, [#(#args),*])),
        }
    }

    /// Whether an option changes the text of a value, which the shared loop cannot do.
    pub fn is_rewritten(&self) -> bool {
        self.values.iter().any(|value| value.is_rewritten())
    }

    /// Whether the holes can be evaluated where they are printed, which compiles faster than a tuple.
    pub fn can_be_inline(&self) -> bool {
        self.values.iter().all(|value| can_be_inline(value))
    }

    fn is_one_plain_value(&self) -> bool {
        matches!((&self.texts[..], &self.values[..]), ([before], [value])
            if before.is_empty() && value.is_plain() && self.last_text.is_empty())
    }

    pub fn is_only_text(&self) -> bool {
        self.values.is_empty() && self.statements.is_empty()
    }
}

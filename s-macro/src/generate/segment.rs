//! Splits a template into the runs that one call of the runtime prints.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use s_interp_runtime::layout;

use super::arg::{ArgWriter, Evaluated};
use super::format_args::FormatArgs;
use crate::parts::{Part, Template, Value};
use crate::route::Route;

/// rustc takes quadratic time in the length of a tuple.
const MAX_VALUES: usize = 128;

/// Statements, then text and values. A statement after a value starts a new segment, so it may
/// change what that value borrowed.
#[derive(Default)]
pub struct Segment<'a> {
    pub statements: Vec<&'a TokenStream>,
    /// The text before each value.
    texts: Vec<String>,
    pub values: Vec<&'a Value>,
    pub last_text: String,
}

pub fn segments(template: &Template) -> Vec<Segment<'_>> {
    let mut done = Vec::new();
    let mut segment = Segment::default();
    for part in &template.parts {
        let is_full = match part {
            Part::Text(_) => false,
            Part::Statements(_) => !segment.values.is_empty(),
            Part::Value(_) => segment.values.len() == MAX_VALUES,
        };
        if is_full {
            done.push(std::mem::take(&mut segment));
        }
        match part {
            Part::Text(text) => segment.last_text.push_str(text),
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
    /// A call of the runtime's `function` on `target`, which is nothing or ends in a comma.
    pub fn print(
        &self,
        krate: &TokenTree,
        route: Route,
        function: &str,
        target: &TokenStream,
        evaluated: &mut Evaluated,
    ) -> TokenStream {
        let function = Ident::new(function, Span::call_site());
        let writers = self.values.iter().map(|value| ArgWriter::new(krate, value, evaluated));
        let texts = self.texts.iter().chain([&self.last_text]);
        if route == Route::Fast {
            let (layout, args) =
                (layout::pack(texts.map(String::as_str)), writers.map(|writer| writer.arg()));
            return quote!(#krate::__private::#function(#target #layout, &[#(#args),*]));
        }
        let (mut format, mut places) = (FormatArgs::default(), Vec::new());
        for (text, writer) in self.texts.iter().zip(writers) {
            format.push_text(text);
            places.push(writer.add_to(&mut format));
        }
        format.push_text(&self.last_text);
        let counts = self
            .values
            .iter()
            .map(|value| value.spec.style())
            .map(|style| style.width() + style.precision_or(0));
        let fixed_len = texts.map(String::len).chain(counts).sum::<usize>();
        let format = format
            .into_tokens(self.values.first().map_or_else(Span::call_site, |value| value.span));
        let probes = quote!(&[#(&#places),*]);
        if function == "display" {
            return quote!(#krate::__private::simple::writer(|__s_ask| __s_ask(#probes))(#target #format));
        }
        quote!(#krate::__private::simple::#function(#target #format, #fixed_len, #probes))
    }

    pub fn is_only_text(&self) -> bool {
        self.values.is_empty() && self.statements.is_empty()
    }
}

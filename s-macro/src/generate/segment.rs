//! Splits a template into the runs that one call of the runtime prints.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use s_interp_runtime::layout;

use super::arg::{ArgWriter, can_be_inline};
use super::evaluated::Evaluated;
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
        let writers = self.writers(krate, evaluated);
        if route == Route::Fast {
            let is_one = function == "string" && self.values.len() == 1;
            let function = ident(if is_one { "string_of_one" } else { function });
            let (layout, args) = (layout::pack(self.texts()), writers.iter().map(ArgWriter::arg));
            return quote!(#krate::__private::#function(#target #layout, &[#(#args),*]));
        }
        let format = self.format_args(&writers);
        if function == "display" {
            let are_known = writers.iter().map(ArgWriter::is_known);
            return quote!(#krate::__private::simple::writer(#(#are_known)&&*)(#target #format));
        }
        let styles = self.values.iter().map(|value| value.spec.style());
        let counts = styles.map(|style| style.width() + style.precision_or(0));
        let fixed_len = self.texts().map(str::len).chain(counts).sum::<usize>();
        let (function, places) = (ident(function), writers.iter().map(|writer| &writer.place));
        quote!(#krate::__private::simple::#function(#target #format, #fixed_len, &[#(&#places),*]))
    }

    /// A value that shows a segment which [can be inline](Self::can_be_inline).
    pub fn message(&self, krate: &TokenTree) -> TokenStream {
        let writers = self.writers(krate, &mut Evaluated::inline());
        let (layout, args) = (layout::pack(self.texts()), writers.iter().map(ArgWriter::arg));
        quote!(#krate::__private::Message(#layout, [#(#args),*]))
    }

    /// The same for the simple route. Each value clears the variable `are_known` if it is foreign.
    pub fn simple_message(&self, krate: &TokenTree, are_known: &Ident) -> TokenStream {
        let mut writers = self.writers(krate, &mut Evaluated::inline());
        for (ArgWriter { place, .. }, Value { span, .. }) in writers.iter_mut().zip(&self.values) {
            *place =
                quote_spanned!(*span=> #krate::__private::simple::noted(#place, &mut #are_known));
        }
        let format = self.format_args(&writers);
        quote!(#krate::__private::simple::Message(#format, #are_known))
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().chain([&self.last_text]).map(String::as_str)
    }

    fn writers(&self, krate: &TokenTree, evaluated: &mut Evaluated) -> Vec<ArgWriter<'_>> {
        self.values.iter().map(|value| ArgWriter::new(krate, value, evaluated)).collect()
    }

    fn format_args(&self, writers: &[ArgWriter<'_>]) -> TokenStream {
        let mut format = FormatArgs::default();
        for (text, writer) in self.texts.iter().zip(writers) {
            format.push_text(text);
            writer.add_to(&mut format);
        }
        format.push_text(&self.last_text);
        format.into_tokens(self.values.first().map_or_else(Span::call_site, |value| value.span))
    }

    /// Whether the holes can do without a tuple, which is quicker to compile.
    pub fn can_be_inline(&self, route: Route) -> bool {
        self.values.iter().all(|value| can_be_inline(value, route))
    }

    pub fn is_only_text(&self) -> bool {
        self.values.is_empty() && self.statements.is_empty()
    }
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

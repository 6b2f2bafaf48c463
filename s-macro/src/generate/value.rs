//! The code that turns one value into an argument for the runtime.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use s_interp_grammar::{Conversion, Count, Spec};
use s_interp_runtime::layout;
use s_interp_runtime::style::{Align, Style};

use crate::parts::{Counts, Value};

/// Expressions that a segment evaluates, in order, into one tuple.
#[derive(Default)]
pub struct Evaluated(pub Vec<TokenStream>);

impl Evaluated {
    pub fn tuple(span: Span) -> Ident {
        Ident::new("__s_values", span)
    }

    /// Adds an expression, and returns the place that will hold its result.
    fn add(&mut self, expression: TokenStream, span: Span) -> TokenStream {
        let (tuple, mut index) = (Self::tuple(span), Literal::usize_unsuffixed(self.0.len()));
        index.set_span(span);
        self.0.push(expression);
        quote_spanned!(span=> #tuple.#index)
    }
}

pub fn reference(Value { expression, span, .. }: &Value) -> TokenStream {
    quote_spanned!(*span=> &(#expression))
}

/// An expression that coerces to `&dyn Hole`.
pub fn hole(krate: &TokenTree, value: &Value, evaluated: &mut Evaluated) -> TokenStream {
    let (spec, span) = (&value.spec, value.span);
    let counts = value.counts.clone().map(|count| count.map(|count| evaluated.add(count, span)));
    let place = evaluated.add(reference(value), span);
    let plain =
        |reference: TokenStream| quote_spanned!(span=> &#krate::__private::Plain(#reference));
    let hole = match printf(krate, spec, &counts, &place, span) {
        Some(wrapper) => quote_spanned!(span=> &#wrapper),
        None if spec.is_plain() => plain(place),
        None => {
            let mut format = Literal::string(&placeholder(spec, 0, 1));
            format.set_span(span);
            let (argument, computed) =
                (format_argument(krate, spec, place.clone(), span), counts.iter().flatten());
            let by_std =
                quote_spanned!(span=> ::core::format_args!(#format, #argument #(, #computed)*));
            if spec.conversion == Conversion::Rust("") {
                let [text, number] = [spec.text_style(), spec.style()]
                    .map(|fixed| style(krate, fixed, &counts, span));
                quote_spanned!(span=> &#krate::__private::AsRust(#text, #number, #place, #by_std))
            } else {
                quote_spanned!(span=> &#by_std)
            }
        }
    };
    if !value.is_rewritten() {
        return hole;
    }
    let layout = layout::pack(["", ""]);
    let mut text = quote_spanned!(span=> #krate::__private::string(#layout, &[#hole]).as_str());
    if let Some(escape) = &value.escape {
        text = quote_spanned!(span=> #krate::__private::escaped(&#escape(#text)));
    }
    if !value.indent.is_empty() {
        let indent = &value.indent;
        text = quote_spanned!(span=> &#krate::__private::indented(#text, #indent));
    }
    plain(text)
}

fn style(krate: &TokenTree, fixed: Style, [width, precision]: &Counts, span: Span) -> TokenStream {
    let mut style = TokenStream::from(TokenTree::from(Literal::u64_unsuffixed(fixed.0)));
    if let Some(width) = width {
        style = quote_spanned!(span=> #krate::__private::with_width(#style, #width));
    }
    if let Some(precision) = precision {
        style = quote_spanned!(span=> #krate::__private::with_precision(#style, #precision));
    }
    style
}

/// The argument for `format_args!`, which takes no unsized value, from a reference to the value.
pub fn format_argument(
    krate: &TokenTree,
    spec: &Spec,
    reference: TokenStream,
    span: Span,
) -> TokenStream {
    match spec.conversion {
        Conversion::Rust("p") => quote_spanned!(span=> *#reference),
        Conversion::Rust("") | Conversion::Text | Conversion::Raw => {
            quote_spanned! {span=>
                #krate::__private::Shown { value: #reference, show: #krate::__private::show }
            }
        }
        _ => reference,
    }
}

/// The wrapper for a printf spec, around a reference to the value.
pub fn printf(
    krate: &TokenTree,
    spec: &Spec,
    counts: &Counts,
    reference: &TokenStream,
    span: Span,
) -> Option<TokenStream> {
    let (wrapper, fixed) = match spec.conversion {
        Conversion::Integer(_) => ("AsInteger", spec.style()),
        Conversion::Number(_) => ("AsNumber", spec.style()),
        Conversion::Text if !spec.is_plain() => ("AsText", spec.text_style()),
        Conversion::Char => ("AsChar", spec.text_style()),
        _ => return None,
    };
    let (wrapper, style) = (Ident::new(wrapper, span), style(krate, fixed, counts, span));
    Some(quote_spanned!(span=> #krate::__private::#wrapper(#style, #reference)))
}

/// `format!`'s `{…}` for the argument at `index`, with computed counts from `first_count` on.
pub fn placeholder(spec: &Spec, index: usize, mut first_count: usize) -> String {
    let rust_type = match spec.conversion {
        Conversion::Rust(rust_type) if !spec.is_plain() => rust_type,
        // In `{0:}>`, `format!` would take the brace for a fill.
        _ => return format!("{{{index}}}"),
    };
    let mut text = format!("{{{index}:");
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
    text + rust_type + "}"
}

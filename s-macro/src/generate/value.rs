//! The code that turns one value into an argument for the runtime.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use s_interp_runtime::grammar::{Conversion, Count, Spec};
use s_interp_runtime::layout;
use s_interp_runtime::style::{Align, Style};

use crate::parts::Value;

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

/// An expression of type `Arg`.
pub fn arg(krate: &TokenTree, value: &Value, evaluated: &mut Evaluated) -> TokenStream {
    let Value { expression, spec, span, .. } = value;
    let span = *span;
    let [width, precision] = [&value.width, &value.precision]
        .map(|count| count.clone().map(|count| evaluated.add(count, span)));
    let place = evaluated.add(quote_spanned!(span=> &(#expression)), span);
    let style = |style: Style| {
        let mut style = TokenStream::from(TokenTree::from(Literal::u64_unsuffixed(style.0)));
        if let Some(width) = &width {
            style = quote_spanned!(span=> #krate::__private::with_width(#style, #width));
        }
        if let Some(precision) = &precision {
            style = quote_spanned!(span=> #krate::__private::with_precision(#style, #precision));
        }
        style
    };
    let mut arg = match (printf(spec, span), spec.conversion) {
        _ if spec.is_plain() => quote_spanned!(span=> #krate::__private::display(&#place)),
        (Some((function, printf_style)), _) => {
            let style = style(printf_style);
            quote_spanned!(span=> #krate::__private::#function(#style, &#place))
        }
        (None, conversion) => {
            let counts = width.iter().chain(&precision);
            let mut format = Literal::string(&placeholder(spec, 0, 1));
            format.set_span(span);
            let argument = format_argument(spec, place.clone(), span);
            let by_std =
                quote_spanned!(span=> &::core::format_args!(#format, #argument #(, #counts)*));
            if conversion == Conversion::Rust("") {
                let (text_style, style) = (style(spec.text_style()), style(spec.style()));
                quote_spanned!(span=> #krate::__private::styled(#text_style, #style, &#place, #by_std))
            } else {
                quote_spanned!(span=> #krate::__private::Arg::Display(#by_std))
            }
        }
    };
    if value.escape.is_some() || !value.indent.is_empty() {
        let layout = layout::pack(["", ""]);
        let mut text = quote_spanned!(span=> #krate::__private::string(#layout, &[#arg]).as_str());
        if let Some(escape) = &value.escape {
            text = quote_spanned!(span=> #krate::__private::escaped(&#escape(#text)));
        }
        if !value.indent.is_empty() {
            let indent = &value.indent;
            text = quote_spanned!(span=> &#krate::__private::indented(#text, #indent));
        }
        arg = quote_spanned!(span=> #krate::__private::Arg::Str(#text));
    }
    arg
}

/// `format_args!` takes no unsized value, so it gets the reference, unless that would show.
pub fn format_argument(spec: &Spec, reference: TokenStream, span: Span) -> TokenStream {
    if spec.conversion == Conversion::Rust("p") {
        quote_spanned!(span=> *#reference)
    } else {
        reference
    }
}

/// The runtime's function for a printf spec, and the style to give it.
pub fn printf(spec: &Spec, span: Span) -> Option<(Ident, Style)> {
    let (function, style) = match spec.conversion {
        Conversion::Integer(_) => ("integer", spec.style()),
        Conversion::Number(_) => ("number", spec.style()),
        Conversion::Text if !spec.is_plain() => ("text", spec.text_style()),
        Conversion::Char => ("character", spec.text_style()),
        _ => return None,
    };
    Some((Ident::new(function, span), style))
}

/// `format!`'s `{…}` for the argument at `index`, with computed counts from `first_count` on. Of
/// a printf spec it holds those counts alone.
pub fn placeholder(spec: &Spec, index: usize, mut first_count: usize) -> String {
    let rust_type = match spec.conversion {
        Conversion::Rust(rust_type) => Some(rust_type),
        _ => None,
    };
    let mut text = format!("{{{index}:");
    if rust_type.is_some() {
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
    }
    for (point, count) in [("", &spec.width), (".", &spec.precision)] {
        match count {
            Some(Count::Fixed(count)) if rust_type.is_some() => text += &format!("{point}{count}"),
            Some(Count::Computed(_)) => {
                text += &format!("{point}{first_count}$");
                first_count += 1;
            }
            _ => {}
        }
    }
    text + rust_type.unwrap_or_default() + "}"
}

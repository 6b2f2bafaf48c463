//! Code that hands the text to a macro of std's kind, as a format string and its arguments.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::{MAX_TUPLE_LEN, build, value};
use crate::call::unwrapped;
use crate::named::Named;
use crate::parts::{Part, Parts};

pub fn call(
    krate: &TokenTree,
    callee: &TokenStream,
    callee_span: Span,
    leading: &TokenStream,
    parts: &Parts,
) -> TokenStream {
    let is_panic =
        callee.clone().into_iter().last().is_some_and(|name| name.to_string() == "panic");
    let for_const_fn = lone_name(parts).filter(|_| is_panic).map(|name| quote!("{}", #name));
    let arguments = for_const_fn.or_else(|| lazy_arguments(krate, parts)).unwrap_or_else(|| {
        let string = build::string(krate, parts);
        quote!("{}", #string)
    });
    // With the front's span, a panic or a log record names the line on which the call starts.
    quote_spanned!(callee_span=> #callee!(#leading #arguments))
}

/// The name or literal that is all of the template. `panic!("{}", name)` is the one formatting
/// that a `const fn` may do.
fn lone_name(parts: &Parts) -> Option<&TokenStream> {
    let [Part::Value(value)] = &parts.templates[0].parts[..] else { return None };
    let is_one_token = matches!(
        &unwrapped(value.expression.clone())[..],
        [TokenTree::Ident(_) | TokenTree::Literal(_)]
    );
    (is_one_token && value.is_plain() && parts.named.is_empty()).then_some(&value.expression)
}

/// Arguments that need no `String`, unless the template needs a `let`, the text of a value, or
/// several segments.
fn lazy_arguments(krate: &TokenTree, parts: &Parts) -> Option<TokenStream> {
    let all_parts = parts.templates.iter().flat_map(|template| &template.parts);
    let values = all_parts.clone().filter(|part| matches!(part, Part::Value(_))).count();
    if parts.computes_with_named || values > MAX_TUPLE_LEN {
        return None;
    }
    let mut format = String::new();
    let mut arguments: Vec<_> =
        parts.named.iter().map(|Named { value, .. }| quote!(&(#value))).collect();
    let mut format_span = Span::call_site();
    for part in all_parts {
        let value = match part {
            Part::Text(text) => {
                format += &text.replace('{', "{{").replace('}', "}}");
                continue;
            }
            Part::Value(value) if !value.is_rewritten() => value,
            _ => return None,
        };
        let (reference, span) = (value::reference(value), value.span);
        let (counts, first_count) = (value.counts.clone(), arguments.len());
        match (value::printf(krate, &value.spec, &counts, &reference, span), value.named) {
            (None, Some(_)) => arguments.extend(counts.into_iter().flatten()),
            (None, None) => {
                arguments.extend(counts.into_iter().flatten());
                arguments.push(value::format_argument(krate, &value.spec, reference, span));
            }
            (Some(hole), None) => {
                arguments.push(quote_spanned! {span=>
                    #krate::__private::Lazy { hole: #hole, as_hole: #krate::__private::as_hole }
                });
            }
            (Some(_), Some(_)) => return None,
        }
        let index = value.named.unwrap_or(arguments.len() - 1);
        format += &value::placeholder(&value.spec, index, first_count);
        format_span = span;
    }
    let mut format = Literal::string(&format);
    format.set_span(format_span);
    Some(quote!(#format #(, #arguments)*))
}

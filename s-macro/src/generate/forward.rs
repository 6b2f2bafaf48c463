//! Code that hands the text to a macro of std's kind, as `"{}"` and one value. The callee decides
//! whether and when that value is evaluated, and its errors and locations stay its own.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::build::{Builder, local};
use super::evaluated::Evaluated;
use super::format_args::escape_braces;
use super::segment::{Destination, Segment, segments};
use crate::call::Output;
use crate::parts::{Part, Value};
use crate::tokens::{borrowed, dropping_temporaries};

pub fn call(output: &Output, builder: &Builder<'_>) -> TokenStream {
    let segments = segments(&builder.parts.templates[0]);
    let call = match (&segments[..], lone_value(output, builder)) {
        ([only], _) if only.is_only_text() => {
            output.call(escape_braces(&only.last_text).into_token_stream())
        }
        (_, Some(Value { expression, span, .. })) => {
            let (krate, value) = (builder.krate, borrowed(expression, *span));
            show(output, quote_spanned!(*span=> *#krate::__private::lone(#value).get()))
        }
        ([only], _) if can_be_inline(only, output, builder) => {
            let message =
                only.print(builder.krate, &Destination::Message, &mut Evaluated::inline());
            show(output, message)
        }
        ([only], _) if can_be_lazy(only) && !builder.parts.may_compute_with_named => {
            show(output, lazy(only, builder))
        }
        _ => show(output, builder.rendered(segments)),
    };
    if output.kind.may_be_kept() { call } else { dropping_temporaries(call) }
}

fn show(output: &Output, value: TokenStream) -> TokenStream {
    output.call(quote!("{}", #value))
}

fn lazy(segment: &Segment<'_>, builder: &Builder<'_>) -> TokenStream {
    let Builder { krate, parts, .. } = builder;
    let (mut evaluated, writer) = (Evaluated::starting_with(&parts.named), local("__s_writer"));
    let message = segment.print(krate, &Destination::Message, &mut evaluated);
    let (tuple, name) = (evaluated.into_tuple(), Evaluated::name(Span::mixed_site()));
    quote! {
        #krate::__private::Lazy {
            values: #tuple,
            show: |#name, #writer| #krate::__private::core::fmt::Display::fmt(&#message, #writer),
        }
    }
}

/// The value that is all of a message which may be in a `const fn`.
fn lone_value<'a>(output: &Output, builder: &Builder<'a>) -> Option<&'a Value> {
    let [Part::Value(value)] = &builder.parts.templates[0].parts[..] else { return None };
    (value.is_plain() && builder.parts.named.is_empty() && may_be_const(output)).then_some(value)
}

/// Whether a `const fn` may call the callee with a message that is not a literal.
fn may_be_const(output: &Output) -> bool {
    let name = output.callee().into_iter().last().map(|name| name.to_string());
    matches!(name.as_deref(), Some("panic" | "assert" | "debug_assert"))
}

/// A `Lazy` costs two functions to compile. But a `let` keeps its temporaries, and a twin's callee
/// may be `format_args!`.
fn can_be_inline(segment: &Segment<'_>, output: &Output, builder: &Builder<'_>) -> bool {
    !output.kind.may_be_kept()
        && segment.statements.is_empty()
        && builder.parts.named.is_empty()
        && segment.can_be_inline()
}

/// A variable could not outlive the expression, and an escaper must run once however often the
/// text is printed.
fn can_be_lazy(segment: &Segment<'_>) -> bool {
    segment.statements.is_empty() && !segment.values.iter().any(|value| value.is_rewritten())
}

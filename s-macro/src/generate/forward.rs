//! Code that hands the text to a macro of std's kind, as `"{}"` and one value. The callee decides
//! whether and when that value is evaluated, and its errors and locations stay its own.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::build::{Builder, local};
use super::evaluated::Evaluated;
use super::format_args::escape_braces;
use super::segment::{Segment, segments};
use crate::call::{Kind, Output};
use crate::parts::{Part, Value};
use crate::route::Route;
use crate::tokens::borrowed;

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
        ([only], _) if can_be_inline(only, output, builder) => show_inline(output, only, builder),
        ([only], _) if can_be_lazy(only) && !builder.parts.may_compute_with_named => {
            show(output, lazy(only, builder))
        }
        _ => show(output, builder.draft(segments)),
    };
    if !matches!(output.kind, Kind::Write | Kind::WriteLine) {
        return call;
    }
    // The `let` drops the holes' temporaries here.
    let written = local("__s_written");
    quote!({ let #written = #call; #written })
}

fn show(output: &Output, value: TokenStream) -> TokenStream {
    output.call(quote!("{}", #value))
}

fn show_inline(output: &Output, segment: &Segment<'_>, builder: &Builder<'_>) -> TokenStream {
    if builder.route == Route::Fast {
        return show(output, segment.message(builder.krate));
    }
    let are_known = local("__s_are_known");
    let call = show(output, segment.simple_message(builder.krate, &are_known));
    quote!(match true { mut #are_known => #call })
}

fn lazy(segment: &Segment<'_>, builder: &Builder<'_>) -> TokenStream {
    let Builder { krate, parts, route, .. } = builder;
    let (mut evaluated, sink) = (Evaluated::starting_with(&parts.named), local("__s_sink"));
    let print = segment.print(krate, *route, "display", &quote!(#sink,), &mut evaluated);
    let (tuple, name) = (evaluated.into_tuple(), Evaluated::name(Span::mixed_site()));
    quote! {
        #krate::__private::Lazy {
            values: #tuple,
            show: { #[inline(always)] |#name, #sink| #print },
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
    let may_be_kept = matches!(output.kind, Kind::Args | Kind::Twin);
    !may_be_kept
        && segment.statements.is_empty()
        && builder.parts.named.is_empty()
        && segment.can_be_inline(builder.route)
}

/// A variable could not outlive the expression, and an escaper must run once however often the
/// text is printed.
fn can_be_lazy(segment: &Segment<'_>) -> bool {
    segment.statements.is_empty() && !segment.values.iter().any(|value| value.is_rewritten())
}

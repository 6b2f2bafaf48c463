//! Code that hands the text to a macro of std's kind, as `"{}"` and one value. The callee decides
//! whether and when that value is evaluated, and its errors and locations stay its own.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::build::{Builder, local};
use super::evaluated::Evaluated;
use super::format_args::escape_braces;
use super::segment::{Segment, segments};
use crate::call::{Kind, Output};
use crate::parts::{Part, Value};
use crate::tokens::borrowed;

pub fn call(output: &Output, builder: &Builder<'_>) -> TokenStream {
    let call = output.call(message(output, builder));
    if !matches!(output.kind, Kind::Write | Kind::WriteLine) {
        return call;
    }
    // The `let` drops the holes' temporaries here.
    let written = local("__s_written");
    quote!({ let #written = #call; #written })
}

fn message(output: &Output, builder: &Builder<'_>) -> TokenStream {
    let Builder { krate, parts, .. } = builder;
    let segments = segments(&parts.templates[0]);
    let value = match (&segments[..], &parts.templates[0].parts[..]) {
        ([only], _) if only.is_only_text() => {
            let format = escape_braces(&only.last_text);
            return quote!(#format);
        }
        (_, [Part::Value(value)])
            if value.is_plain() && parts.named.is_empty() && may_be_const(output) =>
        {
            let Value { expression, span, .. } = &**value;
            let value = borrowed(expression, *span);
            quote_spanned!(*span=> *#krate::__private::lone(#value).get())
        }
        ([only], _) if can_be_inline(only, output, builder) => only.message(krate),
        ([only], _) if can_be_lazy(only) && !parts.may_compute_with_named => {
            let mut evaluated = Evaluated::starting_with(&parts.named);
            let sink = local("__s_sink");
            let print =
                only.print(krate, builder.route, "display", &quote!(#sink,), &mut evaluated);
            let (tuple, name) = (evaluated.into_tuple(), Evaluated::name(Span::mixed_site()));
            quote! {
                #krate::__private::Lazy {
                    values: #tuple,
                    show: { #[inline(always)] |#name, #sink| #print },
                }
            }
        }
        _ => builder.draft(segments),
    };
    quote!("{}", #value)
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
        && segment.needs_no_tuple(builder.route)
}

/// A variable could not outlive the expression, and an escaper must run once however often the
/// text is printed.
fn can_be_lazy(segment: &Segment<'_>) -> bool {
    segment.statements.is_empty() && !segment.values.iter().any(|value| value.is_rewritten())
}

//! Code that builds the text in a `String`.
//!
//! The holes are first evaluated into a tuple of references, and only then become `dyn Hole`s,
//! which are not `Send` and so must not be held across an `.await`:
//!
//! ```text
//! match (&(name), &(x * 2)) {
//!     values => string("<layout>", &[&Plain(values.0), &AsNumber(<style>, values.1)]),
//! }
//! ```

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use s_interp_runtime::layout;

use super::MAX_TUPLE_LEN;
use super::value::{self, Evaluated};
use crate::call::{is_punct, unwrapped};
use crate::parts::{Part, Parts, Template, Value};

/// Deeper blocks could overflow rustc's stack.
const MAX_NESTED_SEGMENTS: usize = 100;

/// Statements, then text and values that one call of the runtime prints. A statement after a
/// value starts a new segment, so it may change what that value borrowed.
#[derive(Default)]
struct Segment<'a> {
    statements: Vec<&'a TokenStream>,
    /// The text before each value.
    texts: Vec<String>,
    values: Vec<&'a Value>,
    last_text: String,
}

fn segments(template: &Template) -> Vec<Segment<'_>> {
    let mut done = Vec::new();
    let mut segment = Segment::default();
    for part in &template.parts {
        let is_full = match part {
            Part::Text(_) => false,
            Part::Statements(_) => !segment.values.is_empty(),
            Part::Value(_) => segment.values.len() == MAX_TUPLE_LEN,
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
    /// The code that prints the segment, to a new string or to the end of `target`.
    fn print(&self, krate: &TokenTree, target: Option<&TokenStream>) -> Print {
        let layout = layout::pack(self.texts.iter().chain([&self.last_text]).map(String::as_str));
        let mut evaluated = Evaluated::default();
        let call = if matches!(self.values.len(), 1..=4)
            && self.values.iter().all(|value| value.is_plain())
        {
            evaluated.0.extend(self.values.iter().map(|value| value::reference(value)));
            let (function, tuple) = (
                format_ident!("plain_{}", self.values.len()),
                Evaluated::tuple(self.values[0].span),
            );
            let to = target
                .map_or_else(|| quote!(()), |target| quote!(#krate::__private::target(#target)));
            quote!(#krate::__private::#function(#to, #layout, #tuple))
        } else {
            let holes = self.values.iter().map(|value| value::hole(krate, value, &mut evaluated));
            match target {
                Some(target) => quote!(#krate::__private::push(#target, #layout, &[#(#holes),*])),
                None => quote!(#krate::__private::string(#layout, &[#(#holes),*])),
            }
        };
        Print { evaluated, call }
    }
}

struct Print {
    evaluated: Evaluated,
    call: TokenStream,
}

impl Print {
    fn into_expression(self) -> TokenStream {
        Self::evaluating(self.evaluated, self.call)
    }

    /// The holes' temporaries live on while `later` runs.
    fn followed_by(self, later: TokenStream) -> TokenStream {
        let call = self.call;
        Self::evaluating(self.evaluated, quote!({ #call; #later }))
    }

    fn evaluating(Evaluated(expressions): Evaluated, body: TokenStream) -> TokenStream {
        let tuple = Evaluated::tuple(Span::mixed_site());
        quote!(match (#(#expressions,)*) { #tuple => #body })
    }
}

pub fn string(krate: &TokenTree, parts: &Parts) -> TokenStream {
    let text = local("__s_text");
    let segments = segments(&parts.templates[0]);
    let body = match &segments[..] {
        [only] if only.values.is_empty() => {
            let (statements, text) = (&only.statements, &only.last_text);
            quote!(#(#statements)* #krate::__private::owned(#text))
        }
        [only] => {
            let (statements, string) =
                (&only.statements, dropping_temporaries(only.print(krate, None).into_expression()));
            quote!(#(#statements)* #string)
        }
        _ => {
            let steps = steps(krate, [(quote!(&mut #text), segments)]);
            quote!(let mut #text = #krate::__private::owned(""); { #steps } #text)
        }
    };
    let body = with_named_values(parts, body);
    quote!(#krate::__private::must_use({ #body }))
}

pub fn array(krate: &TokenTree, parts: &Parts) -> TokenStream {
    let (texts, len) = (local("__s_texts"), parts.templates.len());
    let targets = parts.templates.iter().enumerate();
    let steps = steps(
        krate,
        targets.map(|(index, template)| (quote!(&mut #texts[#index]), segments(template))),
    );
    let body = with_named_values(
        parts,
        quote!(let mut #texts = #krate::__private::strings::<#len>(); { #steps } #texts),
    );
    quote!(#krate::__private::must_use({ #body }))
}

pub fn push(krate: &TokenTree, target: &TokenStream, parts: &Parts) -> TokenStream {
    let (segments, bound) = (segments(&parts.templates[0]), local("__s_target"));
    // Borrowing a mere place last lets the holes read it, as `write!` does.
    let borrows_last = is_place(target);
    let late_target = if borrows_last { target.clone() } else { quote!(#bound) };
    let body = if segments.len() == 1 {
        steps(krate, [(late_target, segments)])
    } else {
        let append = local("__s_append");
        let steps = steps(krate, [(quote!(#append.target), segments)]);
        quote! {
            let mut #append = #krate::__private::Append::new(#late_target);
            { #steps }
            #append.commit();
        }
    };
    let body = with_named_values(parts, body);
    if borrows_last {
        quote!({ #body })
    } else {
        quote!({ match #krate::__private::target(#target) { #bound => { #body } }; })
    }
}

/// Whether the expression is like `&mut self.text`, which runs no code of its own.
fn is_place(expression: &TokenStream) -> bool {
    let is_part_of_place = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => ident != "await",
        _ => {
            matches!(token, TokenTree::Literal(_))
                || ['&', '*', '.'].iter().any(|&mark| is_punct(token, mark))
        }
    };
    unwrapped(expression.clone()).iter().all(is_part_of_place)
}

/// Statements that push each template's segments to its target. Later segments stand inside the
/// `match` of earlier ones, to keep their temporaries until the template's text is built.
fn steps<'a>(
    krate: &TokenTree,
    templates: impl IntoIterator<Item = (TokenStream, Vec<Segment<'a>>)>,
) -> TokenStream {
    let mut outer = Vec::new();
    let mut block = Vec::new();
    for (target, segments) in templates {
        for (index, segment) in segments.iter().enumerate() {
            let print = segment.print(krate, Some(&target));
            block.extend(segment.statements.iter().copied().cloned());
            if index + 1 < segments.len() && outer.len() < MAX_NESTED_SEGMENTS {
                outer.push((std::mem::take(&mut block), print));
            } else {
                block.extend([print.into_expression(), quote!(;)]);
            }
        }
    }
    outer.into_iter().rev().fold(block.into_iter().collect(), |inner, (before, print)| {
        let nested = print.followed_by(inner);
        quote!(#(#before)* #nested;)
    })
}

/// The inside of a block that evaluates the named values and then runs `body`.
fn with_named_values(parts: &Parts, body: TokenStream) -> TokenStream {
    if parts.named.is_empty() {
        return body;
    }
    // A name must have the hygiene of the holes that use it, wherever it was written.
    let mut scopes: Vec<_> = parts.templates.iter().map(|template| template.scope).collect();
    scopes.sort_by_cached_key(|scope| format!("{scope:?}"));
    scopes.dedup_by_key(|scope| format!("{scope:?}"));
    let patterns = scopes.iter().map(|scope| {
        let names = parts.named.iter().map(|named| {
            let mut name = named.ident.clone();
            name.set_span(scope.located_at(name.span()));
            name
        });
        quote!((#(#names,)*))
    });
    let values = parts.named.iter().map(|named| &named.value);
    let tuple = local("__s_named");
    dropping_temporaries(
        quote!(match (#(&(#values),)*) { #tuple => { #(let #patterns = #tuple;)* #body } }),
    )
}

/// An arm drops its temporaries, where a block would leave them to the caller's statement. A `let`
/// would drop them too, but then the result is copied.
fn dropping_temporaries(expression: TokenStream) -> TokenStream {
    quote!(match () { () => #expression })
}

/// A variable that the user's code cannot see.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

//! Takes a parsed call, and gives code that builds its text in a `String`, for `s!` and `s_push!`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::evaluated::Evaluated;
use super::page::{PageWriter, expected_len};
use super::segment::{Destination, Segment, segments};
use crate::parse::named::NamedValue;
use crate::parse::{ParsedCall, ParsedTemplate, Part};
use crate::tokens::{dropping_temporaries, in_match_arm, is_punct, unwrapped};
use crate::usage::Usage;

/// Deeper blocks could overflow rustc's stack.
const MAX_NESTED_SEGMENTS: usize = 100;

pub struct StringBuilder<'a> {
    pub krate: &'a TokenTree,
    pub parts: &'a ParsedCall,
    /// The spans that resolve the holes' names, each once.
    pub scopes: &'a [Span],
    pub page: PageWriter<'a>,
}

impl StringBuilder<'_> {
    pub fn string(&self) -> TokenStream {
        let krate = self.krate;
        let template = &self.parts.templates[0];
        let body = match self.only_segment() {
            // These two leave out `must_use` and a block, since each takes time to compile. The
            // functions that they call have that attribute themselves.
            Some(only) if only.is_only_text() && self.parts.named.is_empty() => {
                let text = &only.last_text;
                return quote!(#krate::__private::owned(#text));
            }
            Some(only)
                if only.can_be_inline()
                    && only.statements.is_empty()
                    && self.parts.named.is_empty() =>
            {
                let string = only.print(krate, &Destination::NewString, &mut Evaluated::inline());
                return dropping_temporaries(krate, string);
            }
            Some(only) if only.values.is_empty() => {
                let statements = &only.statements;
                let text = &only.last_text;
                quote!(#(#statements)* #krate::__private::owned(#text))
            }
            Some(only) if !only.is_rewritten() => {
                let mut evaluated =
                    if only.can_be_inline() { Evaluated::inline() } else { Evaluated::default() };
                let string = only.print(krate, &Destination::NewString, &mut evaluated);
                let statements = &only.statements;
                let string = dropping_temporaries(krate, evaluated.around(string));
                quote!(#(#statements)* #string)
            }
            _ => {
                let text = local("__s_text");
                let len = expected_len(&template.parts);
                let steps = self.steps([(Destination::String(quote!(&mut #text)), template)]);
                quote!(let mut #text = #krate::__private::with_room(#len); { #steps } #text)
            }
        };
        let body = self.with_named_values(body);
        quote!(#krate::__private::must_use({ #body }))
    }

    pub fn array(&self) -> TokenStream {
        let krate = self.krate;
        let texts = local("__s_texts");
        let len = self.parts.templates.len();
        let templates = self.parts.templates.iter().enumerate();
        let steps =
            self.steps(templates.map(|(index, template)| {
                (Destination::String(quote!(&mut #texts[#index])), template)
            }));
        let body = self.with_named_values(
            quote!(let mut #texts = #krate::__private::strings::<#len>(); { #steps } #texts),
        );
        quote!(#krate::__private::must_use({ #body }))
    }

    /// The text as a `Rendered`, which keeps the error of a value's `Display` for whoever prints it.
    pub fn rendered(&self) -> TokenStream {
        let krate = self.krate;
        let template = &self.parts.templates[0];
        let rendered = local("__s_rendered");
        let len = expected_len(&template.parts);
        let steps = self.steps([(Destination::Rendered(quote!(#rendered)), template)]);
        let body = self.with_named_values(
            quote!(let mut #rendered = #krate::__private::Rendered::with_room(#len); { #steps } #rendered),
        );
        quote!({ #body })
    }

    pub fn push(&self, target: &TokenStream) -> TokenStream {
        let krate = self.krate;
        let template = &self.parts.templates[0];
        let bound = local("__s_target");
        let is_one_segment = self.only_segment().is_some();
        let place = unwrapped(target.clone());
        // If the target is a plain place such as `&mut self.text`, it is borrowed after the holes
        // have run. They can then read it, as they can under `write!`.
        let borrows_last = is_place(&place);
        let late_target = if borrows_last { target.clone() } else { quote!(#bound) };
        let late_target = quote!(#krate::__private::target(#late_target));
        let holes_read_it = || {
            let mut usage = Usage::default();
            template.parts.iter().flat_map(Part::code).for_each(|code| usage.add(code));
            usage.mentions_place(&place)
        };
        let is_shadowed = place.iter().take_while(|token| !is_punct(token, '.')).any(|token| {
            self.parts
                .named
                .iter()
                .any(|named| named.name == token.to_string().trim_start_matches("r#"))
        });
        if borrows_last && (is_shadowed || !is_one_segment && holes_read_it()) {
            // Each hole must see the string as it was before the call, and the target must not see
            // the named values. So the text is built apart.
            let text = local("__s_whole");
            let built = self.string();
            return quote!({ let #text = #built; #late_target.push_str(&#text); });
        }
        let body = if is_one_segment {
            self.steps([(Destination::String(late_target), template)])
        } else {
            let append = local("__s_append");
            let steps = self.steps([(Destination::String(quote!(#append.target)), template)]);
            quote!(let #append = #krate::__private::Append::new(#late_target); { #steps } #append.commit();)
        };
        let body = self.with_named_values(body);
        if borrows_last {
            quote!({ #body })
        } else {
            quote!({ match #krate::__private::target(#target) { #bound => { #body } }; })
        }
    }

    /// The first template, if it is all one segment.
    pub fn only_segment(&self) -> Option<Segment<'_>> {
        if self.parts.is_stepwise {
            return None;
        }
        let mut segments = segments(&self.parts.templates[0]);
        segments.pop().filter(|_| segments.is_empty())
    }

    /// Statements that append each template to its destination.
    fn steps<'t>(
        &self,
        templates: impl IntoIterator<Item = (Destination, &'t ParsedTemplate)>,
    ) -> TokenStream {
        if !self.parts.is_stepwise {
            return self.nested_segments(templates);
        }
        let page = &self.page;
        let templates = templates.into_iter();
        templates.map(|(to, template)| page.around(&to, page.parts(&template.parts))).collect()
    }

    /// Later segments stand inside the `match` of earlier ones, to keep their temporaries until the
    /// template's text is built.
    fn nested_segments<'t>(
        &self,
        templates: impl IntoIterator<Item = (Destination, &'t ParsedTemplate)>,
    ) -> TokenStream {
        let mut outer = Vec::new();
        let mut block = Vec::new();
        for (destination, template) in templates {
            let segments = segments(template);
            for (index, segment) in segments.iter().enumerate() {
                let mut evaluated = Evaluated::default();
                let append = if segment.is_rewritten() {
                    self.page.segment(segment, &destination, &mut evaluated)
                } else {
                    segment.print(self.krate, &destination, &mut evaluated)
                };
                block.extend(segment.statements.iter().copied().cloned());
                if index + 1 < segments.len() && outer.len() < MAX_NESTED_SEGMENTS {
                    outer.push((std::mem::take(&mut block), evaluated, append));
                } else {
                    block.extend([evaluated.around(append), quote!(;)]);
                }
            }
        }
        outer.into_iter().rev().fold(
            block.into_iter().collect(),
            |later, (before, evaluated, append)| {
                let nested = evaluated.around(quote!({ #append; #later }));
                quote!(#(#before)* #nested;)
            },
        )
    }

    fn with_named_values(&self, body: TokenStream) -> TokenStream {
        bind_named_values(self.parts, self.scopes, body)
    }
}

/// Code that evaluates the named values and then runs `body`. Both that code and `body` are the
/// contents of a block. Each name is bound in every one of the `scopes`, since the templates may
/// come from different macros.
pub fn bind_named_values(parts: &ParsedCall, scopes: &[Span], body: TokenStream) -> TokenStream {
    let references = parts.named.iter().map(|NamedValue { value, .. }| quote!(&(#value)));
    bind_names(
        parts,
        scopes,
        &quote!(#(#references,)*),
        &local("__s_named").into_token_stream(),
        body,
    )
}

/// The same, with the fields of the tuple `__s_named` given as `values`, and with the tuple of
/// references that the names are bound to given as `references`.
pub fn bind_names(
    parts: &ParsedCall,
    scopes: &[Span],
    values: &TokenStream,
    references: &TokenStream,
    body: TokenStream,
) -> TokenStream {
    let named = &parts.named;
    if named.is_empty() {
        return body;
    }
    let names_in = |scope: Span| {
        named.iter().map(move |named| {
            let mut name = named.ident.clone();
            name.set_span(scope.located_at(name.span()));
            name
        })
    };
    let patterns = scopes.iter().map(|&scope| {
        let names = names_in(scope);
        quote!((#(#names,)*))
    });
    // A `let` cannot shadow a constant, a static or a unit struct, but it can shadow a function. So
    // a function of the same name hides those items first. Functions have no hygiene, though, and
    // would also hide variables that a macro in a hole names. If there may be such a macro, only
    // names with a capital letter get a function.
    let functions = names_in(Span::mixed_site()).filter(|name| {
        !parts.may_see_other_scopes || name.to_string().contains(char::is_uppercase)
    });
    let tuple = local("__s_named");
    // A macro from `s_define!` has the edition of the user's crate, so a block would not do.
    in_match_arm(quote! {
        match (#values) {
            #tuple => { #(const fn #functions() {})* #(let #patterns = #references;)* { #body } }
        }
    })
}

/// Whether the expression is like `&mut self.text`, which runs no code of its own.
fn is_place(expression: &[TokenTree]) -> bool {
    expression.iter().all(|token| match token {
        TokenTree::Ident(ident) => ident != "await",
        TokenTree::Literal(_) => true,
        _ => ['&', '*', '.'].iter().any(|&mark| is_punct(token, mark)),
    })
}

/// A variable that the user's code cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

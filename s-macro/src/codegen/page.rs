//! Takes a template's parts, and gives one statement for each, which adds it to the runtime's `Page`.
//! A block becomes Rust's own `if` or `for` around such statements.
//!
//! ```text
//! "${for n in 1..3}<$n>${/for}"    becomes    for n in 1..3 { page.text("<"); page.value(…); page.text(">"); }
//! ```

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use super::arg::{ArgWriter, can_be_inline};
use super::evaluated::Evaluated;
use super::segment::{Destination, Segment};
use super::string::local;
use crate::args::{Call, Options};
use crate::parse::{Block, Branch, HoleValue, ParsedCall, Part};
use crate::tokens::group;

pub struct PageWriter<'a> {
    krate: &'a TokenTree,
    options: &'a Options,
    /// Whether the call is short enough for its pieces to be inlined.
    is_inlined: bool,
}

impl<'a> PageWriter<'a> {
    pub fn new(call: &'a Call, parsed: &ParsedCall) -> Self {
        const MAX_INLINED_HOLES: usize = 64;
        let holes: usize = parsed.templates.iter().map(|template| template.code_ranges.len()).sum();
        Self { krate: &call.krate, options: &call.options, is_inlined: holes <= MAX_INLINED_HOLES }
    }

    /// Statements that open a page on the destination, run `steps`, and finish the page.
    pub fn around(&self, destination: &Destination, steps: TokenStream) -> TokenStream {
        let krate = self.krate;
        let page = local("__s_page");
        let draft = local("__s_draft");
        let (start, finish) = match destination {
            Destination::String(target) => {
                (quote!(#krate::__private::Draft::new(#target)), quote!(#draft.finish()))
            }
            Destination::Rendered(rendered) => (
                quote!(#rendered.draft()),
                quote!(#rendered.has_failed = #draft.try_finish().is_err()),
            ),
            Destination::NewString | Destination::Message => {
                unreachable!("a page is always added to a string that exists")
            }
        };
        let is_inlined = self.is_inlined;
        let scratch = self.options.escape.is_some().then(|| local("__s_scratch")).into_iter();
        quote! {
            let mut #draft = #start;
            let mut #page = #draft.page::<#is_inlined>();
            #(let mut #scratch = #krate::__private::Scratch::new();)*
            #steps
            #page.close();
            #finish;
        }
    }

    /// An expression that adds a segment. Its holes are all evaluated before the first is printed.
    pub fn segment(
        &self,
        segment: &Segment<'_>,
        destination: &Destination,
        evaluated: &mut Evaluated,
    ) -> TokenStream {
        let mut steps = TokenStream::new();
        for (text, value) in segment.texts.iter().zip(&segment.values) {
            let value = self.value(value, evaluated);
            steps.extend([self.text(text), quote!(#value;)]);
        }
        steps.extend(self.text(&segment.last_text));
        let statements = self.around(destination, steps);
        quote!({ #statements })
    }

    /// Each hole is printed as soon as it is evaluated.
    pub fn parts(&self, parts: &[Part]) -> TokenStream {
        let page = local("__s_page");
        let step = |part: &Part| match part {
            Part::Text(text) => self.text(text),
            Part::Statements(statements) => statements.clone(),
            Part::Value(value) => {
                let mut evaluated =
                    if can_be_inline(value) { Evaluated::inline() } else { Evaluated::default() };
                let step = self.value(value, &mut evaluated);
                let step = evaluated.around(step);
                quote!(#step;)
            }
            Part::Block(block) => self.block(block),
            Part::LineEnd(line_break) => quote!(#page.end_line(#line_break);),
            Part::WordEnd => unreachable!("a command is not printed"),
        };
        parts.iter().map(step).collect()
    }

    fn value(&self, value: &HoleValue, evaluated: &mut Evaluated) -> TokenStream {
        let krate = self.krate;
        let add = ArgWriter::new(krate, value, evaluated).onto_page(self.options.lines);
        if self.is_inlined || value.escape.is_none() {
            return add;
        }
        // The hole has been evaluated already, so only the escaping function is in this closure.
        quote!(#krate::__private::apart(|| #add))
    }

    fn text(&self, text: &str) -> TokenStream {
        let page = local("__s_page");
        if text.is_empty() {
            TokenStream::new()
        } else if self.options.lines && (text.starts_with('\n') || text.starts_with("\r\n")) {
            quote!(#page.drop_unused_indent(); #page.text(#text);)
        } else {
            quote!(#page.text(#text);)
        }
    }

    /// A `continue` or a `break` skips the end of a loop's body. So whatever must follow each pass
    /// stands at the start of the next pass, and once more after the loop.
    fn block(&self, block: &Block) -> TokenStream {
        let krate = self.krate;
        let page = local("__s_page");
        let mut before = TokenStream::new();
        let mut pass_start = TokenStream::new();
        let mut pass_end = TokenStream::new();
        let mut after = TokenStream::new();
        if self.options.lines && block.is_loop && block.has_several_lines {
            // A pass that is left in the middle of a line must not leave that line's indentation.
            let is_in_pass = local("__s_is_in_pass");
            let end_line = quote!(if #is_in_pass { #page.end_line(""); });
            before.extend(quote!(let mut #is_in_pass = false;));
            pass_start.extend(quote!(#end_line #is_in_pass = true;));
            pass_end.extend(quote!(#is_in_pass = false;));
            after.extend(end_line);
        }
        if let Some(separator) = &block.separator {
            let passes = local("__s_passes");
            let is_before_line_break = block.closes_after_line_break;
            before.extend(quote! {
                let mut #passes = #krate::__private::Passes::new(&mut #page, #separator, #is_before_line_break);
            });
            pass_start.extend(quote!(#passes.next(&mut #page);));
            after.extend(quote!(#passes.finish(&mut #page);));
        }
        let branches = with_bodies(block, |branch| {
            let body = self.parts(&branch.body);
            quote!(#pass_start #body #pass_end)
        });
        // The braces keep this loop's variables from hiding those of a loop around it.
        if before.is_empty() { branches } else { quote!({ #before #branches #after }) }
    }
}

/// The block as one statement of Rust, with the code that `body` gives for each branch.
pub fn with_bodies(block: &Block, mut body: impl FnMut(&Branch) -> TokenStream) -> TokenStream {
    let mut code = TokenStream::new();
    for branch in &block.branches {
        code.extend(branch.head.clone());
        code.extend([group(Delimiter::Brace, body(branch), Span::call_site())]);
    }
    let allowed = allowed_lints(block);
    // Without the semicolon, the temporaries of a last `if let` would outlive the call's variables.
    quote!(#allowed #code;)
}

/// The few lints that look inside a block although a macro wrote it. Allowing a lint is an error where
/// it is forbidden, so a block allows only those that it may draw.
fn allowed_lints(block: &Block) -> TokenStream {
    let mut heads = block.branches.iter().flat_map(|branch| branch.head.clone());
    if block.is_loop && block.may_jump {
        quote! {
            #[allow(for_loops_over_fallibles, unreachable_code)]
            #[allow(clippy::diverging_sub_expression, clippy::needless_continue)]
        }
    } else if block.is_loop {
        quote!(#[allow(for_loops_over_fallibles)])
    } else if heads.any(|token| matches!(token, TokenTree::Ident(word) if word == "let")) {
        quote!(#[allow(irrefutable_let_patterns)])
    } else {
        TokenStream::new()
    }
}

/// A guess at the length of the text, for its first allocation.
pub fn expected_len(parts: &[Part]) -> usize {
    const VALUE_LEN: usize = 16;
    const PASSES: usize = 16;
    /// The most that the guess allows for the further passes of one loop.
    const MAX_REPEATED_LEN: usize = 4096;
    let len = |part: &Part| match part {
        Part::Text(text) | Part::LineEnd(text) => text.len(),
        Part::Value(_) => VALUE_LEN,
        Part::Block(block) => {
            let longest = block.branches.iter().map(|branch| expected_len(&branch.body)).max();
            let once = longest.unwrap_or(0);
            if block.is_loop { once + MAX_REPEATED_LEN.min(once * (PASSES - 1)) } else { once }
        }
        Part::Statements(_) | Part::WordEnd => 0,
    };
    parts.iter().map(len).sum()
}

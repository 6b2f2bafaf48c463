//! Reads what is to become of a call's text. Each macro of `s-interp` says so in two tokens:
//!
//! ```text
//! s_write!(f, "…")    passes    write([core::write] f,)
//! ```
//!
//! The *callee* is the macro that gets the text, and the *leading* arguments come before the
//! template.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::tokens::{is_punct, literal, split_attributes, unwrapped};

#[derive(Clone, Copy, PartialEq)]
pub enum MacroKind {
    /// `s!`.
    String,
    /// `s_push!`. Its one leading argument is the string.
    Push,
    /// The callee takes the leading arguments and then a format string.
    Format,
    /// As `Format`, and a `let` may keep the result.
    Args,
    /// As `Format`, but the template may be left out.
    Optional,
    /// As `Format`, and the one leading argument is a writer.
    Write,
    /// These two are as `Optional` and `Write`, and add a line break to the template, so that the
    /// line is written in one piece.
    Line,
    WriteLine,
    /// A macro from `s_define!`. It is as `Optional`, but the leading arguments are whatever stands
    /// before the template.
    Wrapper,
    /// As `Wrapper`, but the template is required.
    Log,
    /// As `Log`, but the callee takes the leading arguments in brackets, and then a `String`.
    LogString,
}

impl MacroKind {
    /// Whether a `let` may keep the result, which borrows the holes' temporaries. A wrapper from
    /// `s_define!` counts, since it may wrap `format_args!`.
    pub fn may_be_kept(self) -> bool {
        matches!(self, Self::Args | Self::Wrapper)
    }

    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "string" => Self::String,
            "push" => Self::Push,
            "format" => Self::Format,
            "args" => Self::Args,
            "optional" => Self::Optional,
            "write" => Self::Write,
            "line" => Self::Line,
            "write_line" => Self::WriteLine,
            "wrapper" => Self::Wrapper,
            "log" => Self::Log,
            "log_string" => Self::LogString,
            _ => return None,
        })
    }
}

pub struct Consumer {
    pub kind: MacroKind,
    /// `[callee] leading,*`, with the span of the user's call.
    details: Group,
    /// Further leading arguments, which were found by searching for the template.
    found: Vec<TokenTree>,
}

impl Consumer {
    /// Also returns the arguments from the template on, which are empty if there is no template.
    pub fn parse<'a>(
        kind: &TokenTree,
        details: &TokenTree,
        arguments: &'a [TokenTree],
    ) -> Option<(Self, &'a [TokenTree])> {
        let (kind, TokenTree::Group(details)) = (MacroKind::named(&kind.to_string())?, details)
        else {
            return None;
        };
        let (found, rest) = arguments.split_at(match kind {
            MacroKind::Wrapper => template_start(arguments).unwrap_or(arguments.len()),
            MacroKind::Log | MacroKind::LogString => {
                template_start(arguments).unwrap_or_else(|| log_message_start(arguments))
            }
            _ => 0,
        });
        Some((Self { kind, details: details.clone(), found: found.to_vec() }, rest))
    }

    pub fn callee(&self) -> TokenStream {
        match self.details.stream().into_iter().next() {
            Some(TokenTree::Group(path)) => unwrapped(path.stream()).into_iter().collect(),
            _ => TokenStream::new(),
        }
    }

    /// The leading arguments, each with its comma.
    pub fn leading(&self) -> TokenStream {
        self.details.stream().into_iter().skip(1).chain(self.found.iter().cloned()).collect()
    }

    /// The writer of `s_write!` or the string of `s_push!`, which arrives as one token.
    pub fn target(&self) -> TokenStream {
        self.details.stream().into_iter().skip(1).take(1).collect()
    }

    /// The span of the user's call. With it, a panic or a log record names the line on which that
    /// call starts.
    pub fn span(&self) -> Span {
        self.details.span()
    }

    /// Calls the callee with the leading arguments and then `message`.
    pub fn call(&self, message: TokenStream) -> TokenStream {
        let (callee, leading) = (self.callee(), self.leading());
        match self.kind {
            MacroKind::LogString => quote_spanned!(self.span()=> #callee!([#leading] #message)),
            _ => quote_spanned!(self.span()=> #callee!(#leading #message)),
        }
    }
}

/// Whether the tokens start with an argument that is only a string literal, after any options.
pub fn starts_with_template(tokens: &[TokenTree]) -> bool {
    let (options, [first, rest @ ..]) = split_attributes(tokens) else { return false };
    let is_string =
        |token| literal(token).is_some_and(|literal| literal.to_string().starts_with(['"', 'r']));
    is_string(first) && rest.first().is_none_or(|next| is_punct(next, ',') || !options.is_empty())
}

fn template_start(arguments: &[TokenTree]) -> Option<usize> {
    let starts_argument =
        |at: usize| at == 0 || [',', ';'].iter().any(|&mark| is_punct(&arguments[at - 1], mark));
    (0..arguments.len()).find(|&at| starts_argument(at) && starts_with_template(&arguments[at..]))
}

/// Where a log macro's template should have been, so that the error points at what stands there.
fn log_message_start(arguments: &[TokenTree]) -> usize {
    let after =
        |mark: char| arguments.iter().position(|token| is_punct(token, mark)).map(|at| at + 1);
    let has_target = arguments.first().is_some_and(|first| first.to_string() == "target");
    after(';').or_else(|| after(',').filter(|_| has_target)).unwrap_or(0)
}

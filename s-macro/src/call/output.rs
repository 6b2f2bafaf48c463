//! What becomes of a call's text. The front says so by a kind and its details.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::tokens::{is_punct, literal, split_attributes, unwrapped};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// `s!`.
    String,
    /// `s_push!`. Its one leading argument is the string.
    Push,
    /// The callee takes a format string after the leading arguments.
    Format,
    /// The same, and a `let` may keep the result.
    Args,
    /// As `Format`, but the template may be left out.
    Optional,
    /// As `Format`, and the one leading argument is a writer.
    Write,
    /// As `Optional` and `Write`, with a line break added. So the line is written in one piece.
    Line,
    WriteLine,
    /// As `Optional`, but the leading arguments are whatever stands before the template.
    Twin,
    /// As `Twin`, but the template is required.
    Log,
    /// As `Log`, but the callee takes the leading arguments in brackets, and then a `String`.
    LogString,
}

impl Kind {
    /// Whether a `let` may keep the result, which borrows the holes' temporaries. A wrapper from
    /// `s_define!` counts, since it may wrap `format_args!`.
    pub fn may_be_kept(self) -> bool {
        matches!(self, Self::Args | Self::Twin)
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
            "twin" => Self::Twin,
            "log" => Self::Log,
            "log_string" => Self::LogString,
            _ => return None,
        })
    }
}

pub struct Output {
    pub kind: Kind,
    /// `[callee] leading,*`. Its span is the front's.
    details: Group,
    /// The leading arguments that the front did not split off.
    found: Vec<TokenTree>,
}

impl Output {
    /// Also gives the arguments from the template on. They are empty if there is no template.
    pub fn parse<'a>(
        kind: &TokenTree,
        details: &TokenTree,
        arguments: &'a [TokenTree],
    ) -> Option<(Self, &'a [TokenTree])> {
        let (kind, TokenTree::Group(details)) = (Kind::named(&kind.to_string())?, details) else {
            return None;
        };
        let (found, rest) = arguments.split_at(match kind {
            Kind::Twin => template_start(arguments).unwrap_or(arguments.len()),
            Kind::Log | Kind::LogString => {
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

    /// The writer or the string. A front passes it as one token.
    pub fn target(&self) -> TokenStream {
        self.details.stream().into_iter().skip(1).take(1).collect()
    }

    /// With the front's span, a panic or a log record names the line on which the call starts.
    pub fn span(&self) -> Span {
        self.details.span()
    }

    /// Calls the callee with the leading arguments and then `message`.
    pub fn call(&self, message: TokenStream) -> TokenStream {
        let (callee, leading) = (self.callee(), self.leading());
        match self.kind {
            Kind::LogString => quote_spanned!(self.span()=> #callee!([#leading] #message)),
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

/// Where a log macro's template should have been, so that the error is about what stands there.
fn log_message_start(arguments: &[TokenTree]) -> usize {
    let after =
        |mark: char| arguments.iter().position(|token| is_punct(token, mark)).map(|at| at + 1);
    let has_target = arguments.first().is_some_and(|first| first.to_string() == "target");
    after(';').or_else(|| after(',').filter(|_| has_target)).unwrap_or(0)
}

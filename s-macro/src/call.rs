//! A macro call's arguments, as the fronts in `s-interp` pass them on:
//!
//! ```text
//! call   = $crate output option* (literal | "[" literal,* "]") ["," named values]
//! output = "string" "()" | "push" "(" target ")"
//!        | "forward" "(" "[" macro "]" its first arguments ")"
//! ```

use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};

use crate::error::{Error, Result};
use crate::options::Options;

/// What becomes of the text.
pub enum Output {
    String,
    Array,
    Push {
        target: TokenStream,
    },
    /// It goes to a macro that takes `format_args!`'s arguments after its `leading` ones.
    Forward {
        callee: TokenStream,
        callee_span: Span,
        leading: TokenStream,
    },
}

pub struct Call {
    pub krate: TokenTree,
    pub output: Output,
    pub options: Options,
    pub literals: Vec<Literal>,
    /// What follows the template and its comma.
    pub named_values: Vec<TokenTree>,
}

impl Call {
    pub fn parse(tokens: &[TokenTree]) -> Result<Self> {
        let [krate, TokenTree::Ident(kind), TokenTree::Group(details), arguments @ ..] = tokens
        else {
            return Err(Error::new(
                Span::call_site(),
                "this macro is private",
                "call `s!` instead",
            ));
        };
        let (attributes, arguments) = split_attributes(arguments);
        let options = Options::parse(attributes)?;
        let Some((template, rest)) = arguments.split_first() else {
            return Err(Error::new(
                kind.span(),
                "the template is missing",
                "add a string literal, such as \"Hello $<name>\"",
            ));
        };
        let mut output = match kind.to_string().as_str() {
            "string" => Output::String,
            "push" => Output::Push { target: details.stream() },
            _ => forward(details.stream(), details.span()),
        };
        let literals = match (array_items(template), &output) {
            (None, _) => vec![template_literal(template, rest)?],
            (Some(items), Output::String) => {
                output = Output::Array;
                let templates = items.split_inclusive(|token| is_punct(token, ','));
                templates
                    .map(|item| template_literal(&item[0], &item[1..]))
                    .collect::<Result<_>>()?
            }
            (Some(_), _) => {
                let cause = "only `s!` takes an array of templates";
                return Err(Error::new(
                    template.span(),
                    cause,
                    "give this macro one string literal",
                ));
            }
        };
        let named_values = match rest {
            [] => Vec::new(),
            [comma, named_values @ ..] if is_punct(comma, ',') => named_values.to_vec(),
            [other, ..] => return Err(missing_comma(other)),
        };
        Ok(Self { krate: krate.clone(), output, options, literals, named_values })
    }
}

fn forward(details: TokenStream, callee_span: Span) -> Output {
    let mut details = details.into_iter();
    let callee = match details.next() {
        Some(TokenTree::Group(path)) => path.stream(),
        _ => TokenStream::new(),
    };
    Output::Forward { callee, callee_span, leading: details.collect() }
}

/// The first template, found without checking the rest of the call.
pub fn first_literal(tokens: &[TokenTree]) -> Option<Literal> {
    let template = split_attributes(tokens.get(3..)?).1.first()?;
    match array_items(template) {
        Some(items) => literal(items.first()?),
        None => literal(template),
    }
}

fn split_attributes(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_attribute =
        |pair: &&[TokenTree]| matches!(pair, [hash, TokenTree::Group(_)] if is_punct(hash, '#'));
    tokens.split_at(2 * tokens.chunks(2).take_while(is_attribute).count())
}

pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// The tokens without the invisible groups that `macro_rules!` puts around what it forwards.
pub fn unwrapped(tokens: impl IntoIterator<Item = TokenTree>) -> Vec<TokenTree> {
    let mut result = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                result.extend(unwrapped(group.stream()))
            }
            other => result.push(other),
        }
    }
    result
}

pub fn literal(token: &TokenTree) -> Option<Literal> {
    match &unwrapped([token.clone()])[..] {
        [TokenTree::Literal(literal)] => Some(literal.clone()),
        _ => None,
    }
}

fn array_items(token: &TokenTree) -> Option<Vec<TokenTree>> {
    let TokenTree::Group(_) = token else { return None };
    match &unwrapped([token.clone()])[..] {
        [TokenTree::Group(array)] if array.delimiter() == Delimiter::Bracket => {
            Some(array.stream().into_iter().collect())
        }
        _ => None,
    }
}

fn template_literal(token: &TokenTree, rest: &[TokenTree]) -> Result<Literal> {
    let Some(literal) = literal(token) else {
        return Err(not_a_literal(
            &unwrapped([token].into_iter().chain(rest).cloned()),
            token.span(),
        ));
    };
    match rest {
        [] => Ok(literal),
        [comma, ..] if is_punct(comma, ',') => Ok(literal),
        [name @ TokenTree::Ident(_), equals, ..] if is_punct(equals, '=') => {
            Err(missing_comma(name))
        }
        _ if rest.iter().any(|token| matches!(token, TokenTree::Literal(_))) => {
            Err(split_by_quotes(&literal))
        }
        [other, ..] => Err(missing_comma(other)),
    }
}

fn not_a_literal(tokens: &[TokenTree], span: Span) -> Error {
    let calls = |name: &str| {
        tokens.windows(2).any(|pair| {
            matches!(&pair[0], TokenTree::Ident(ident) if ident == name) && is_punct(&pair[1], '!')
        })
    };
    let fix = if calls("include_str") {
        "to read the template from a file, write `#[file] \"path\"`, with the path relative to Cargo.toml"
    } else if calls("concat") {
        "write it as one literal: a `\\` at the end of a line goes on with the next"
    } else {
        "write \"$<value>\" to show a value, or use `s_interp::template` for a template that arrives at run time"
    };
    Error::new(span, "the template must be a string literal", fix)
}

fn missing_comma(token: &TokenTree) -> Error {
    Error::new(
        token.span(),
        "expected a comma after the template",
        "values go in holes, or after a comma as `name = value`",
    )
}

pub fn split_by_quotes(literal: &Literal) -> Error {
    Error::new(
        literal.span(),
        "a quote ends the template here, and more of it seems to follow",
        "write the template as a raw string, r#\"…\"#, so that it can hold quotes",
    )
}

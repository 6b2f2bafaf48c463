//! Reads a call's templates into text, statements and values, in the order in which they run.

use std::collections::HashSet;

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use s_interp_runtime::grammar::lex::{self, Token};
use s_interp_runtime::grammar::{
    Conversion, Count, Fault, FaultKind, Hole, Piece, Range, Scanner, Spec,
};

use crate::call::{self, Call};
use crate::code::{self, Code};
use crate::error::Result;
use crate::named::{self, Named};
use crate::source::{self, Source};

const MAX_HOLES: usize = 10_000;

pub struct Parts {
    pub templates: Vec<Template>,
    pub named: Vec<Named>,
    /// Whether some hole does more with a named value than show it.
    pub computes_with_named: bool,
}

pub struct Template {
    pub parts: Vec<Part>,
    /// Resolves names where the literal was written.
    pub scope: Span,
    pub file: Option<String>,
}

pub enum Part {
    Text(String),
    Statements(TokenStream),
    Value(Box<Value>),
}

pub struct Value {
    pub expression: TokenStream,
    /// The named value that is all of the expression.
    pub named: Option<usize>,
    pub spec: Spec,
    /// Computed counts, as expressions of type `usize`.
    pub width: Option<TokenStream>,
    pub precision: Option<TokenStream>,
    pub escape: Option<TokenStream>,
    /// What each further line of the value starts with.
    pub indent: String,
    /// For our own tokens: it points at the hole, and its names are hidden from the user's.
    pub span: Span,
}

impl Value {
    /// Whether an option changes the value's text.
    pub fn is_rewritten(&self) -> bool {
        self.escape.is_some() || !self.indent.is_empty()
    }

    pub fn is_plain(&self) -> bool {
        self.spec.is_plain() && !self.is_rewritten()
    }
}

pub fn read(call: &Call, scopes: &[Span]) -> Result<Parts> {
    let named = named::parse(&call.named_values);
    let mut reader = Reader {
        call,
        named: named.as_deref().unwrap_or_default(),
        shown: HashSet::new(),
        mentioned: HashSet::new(),
        holes: 0,
    };
    let templates =
        call.literals.iter().zip(scopes).map(|(literal, &scope)| reader.template(literal, scope));
    let templates = templates.collect::<Result<Vec<_>>>();
    let Reader { shown, mentioned, .. } = reader;
    // The quotes of `"$<list.join(", ")>"` leave a broken template and a positional argument.
    if let (Err(_), Err(_), [literal], Some(TokenTree::Literal(last))) =
        (&templates, &named, &call.literals[..], call.named_values.last())
    {
        if last.to_string().ends_with('"') {
            return Err(call::split_by_quotes(literal));
        }
    }
    let (templates, named) = (templates?, named?);
    if let Some(unused) =
        named.iter().find(|named| !shown.contains(&named.name) && !mentioned.contains(&named.name))
    {
        return Err(unused.unused());
    }
    let computes_with_named = named.iter().any(|named| mentioned.contains(&named.name));
    Ok(Parts { templates, named, computes_with_named })
}

struct Reader<'a> {
    call: &'a Call,
    named: &'a [Named],
    /// The named values that are all of a hole.
    shown: HashSet<String>,
    /// The names that other code may use.
    mentioned: HashSet<String>,
    holes: usize,
}

/// The template that is being read.
struct Context<'a> {
    source: &'a Source<'a>,
    scope: Span,
    parts: Vec<Part>,
    indent: LineIndent,
}

impl Reader<'_> {
    fn template(&mut self, literal: &Literal, scope: Span) -> Result<Template> {
        let source = Source::load(literal, &self.call.options)?;
        let mut context =
            Context { source: &source, scope, parts: Vec::new(), indent: LineIndent::default() };
        self.scan(&mut context).map_err(|fault| source.error(fault))?;
        Ok(Template { parts: context.parts, scope, file: source.path() })
    }

    fn scan(&mut self, context: &mut Context<'_>) -> std::result::Result<(), Fault> {
        let (text, options) = (context.source.text(), &self.call.options);
        let mut scanner = Scanner::new(text, options.delimiters.is_empty(), &options.delimiters);
        while let Some(piece) = scanner.next(&mut code::is_complete)? {
            match piece {
                Piece::Text(at) => {
                    if options.indent_values {
                        context.indent.read(&text[at.clone()]);
                    }
                    context.push_text(&text[at]);
                }
                Piece::Hole(hole) => self.hole(context, &hole)?,
            }
        }
        Ok(())
    }

    fn hole(&mut self, context: &mut Context<'_>, hole: &Hole) -> std::result::Result<(), Fault> {
        self.holes += 1;
        if self.holes > MAX_HOLES {
            let cause = format!("this call has more than {MAX_HOLES} holes");
            return Err(Fault::new(
                FaultKind::Limit,
                hole.whole.clone(),
                cause,
                "split the template over several calls",
            ));
        }
        context.indent.is_complete = true;
        let text = context.source.text();
        let location = context.source.span(hole.code.clone());
        let (user_span, span) =
            (context.scope.located_at(location), Span::mixed_site().located_at(location));
        let spec = hole.spec.as_ref().map_or(Spec::PLAIN, |(spec, _)| spec.clone());
        let Code { statements, value } = code::parse(text, hole.code.clone(), hole, user_span)?;

        let mut count = |count: &Option<Count>, name: &str| {
            let Some(Count::Computed(at)) = count else { return Ok(None) };
            self.mention(&text[at.clone()]);
            let Code { statements: first, value } = code::parse(text, at.clone(), hole, user_span)?;
            let value = value.ok_or_else(|| shows_nothing(at.clone()))?;
            let (krate, value) = (
                &self.call.krate,
                if first.is_some() { quote_spanned!(span=> { #first #value }) } else { value },
            );
            let count = quote_spanned!(span=> #krate::__private::count(&(#value)));
            if statements.is_none() {
                return Ok(Some(count));
            }
            // The spec stands to the left of the hole's statements, so it runs before them.
            let name = Ident::new(name, span);
            context.parts.push(Part::Statements(quote_spanned!(span=> let #name = #count;)));
            Ok(Some(quote_spanned!(span=> #name)))
        };
        let (width, precision) =
            (count(&spec.width, "__s_width")?, count(&spec.precision, "__s_precision")?);
        context.parts.extend(statements.map(Part::Statements));

        let written = text[hole.code.clone()].trim();
        let named =
            self.named.iter().position(|named| named.name == written.trim_start_matches("r#"));
        match named {
            Some(index) => _ = self.shown.insert(self.named[index].name.clone()),
            None => self.mention(written),
        }
        let Some(mut expression) = value else {
            return hole.spec.as_ref().map_or(Ok(()), |_| Err(shows_nothing(hole.code.clone())));
        };
        // A named value is seen through a reference, whose own address is not what was asked for.
        if named.is_some() && spec.conversion == Conversion::Rust("p") {
            self.mention(written);
            expression = quote_spanned!(span=> *#expression);
        }
        if spec.label {
            context.push_text(&format!("{written} = "));
        }
        let escape =
            self.call.options.escape.clone().filter(|_| spec.conversion != Conversion::Raw);
        let indent = context.indent.indentation.clone();
        context.parts.push(Part::Value(Box::new(Value {
            expression,
            named,
            spec,
            width,
            precision,
            escape,
            indent,
            span,
        })));
        Ok(())
    }

    /// Notes each name that `code` may use. One in a string counts if a macro could read it.
    fn mention(&mut self, code: &str) {
        if self.named.is_empty() {
            return;
        }
        let mut has_macro = false;
        for (token, at, written) in lex::tokens(code) {
            let is_member = code[..at].ends_with('.') && !code[..at].ends_with("..");
            match token {
                Token::Word if !is_member => {
                    self.mentioned.insert(written.trim_start_matches("r#").to_owned());
                }
                Token::Punct => has_macro |= written == "!",
                Token::Quoted if has_macro => {
                    let words =
                        written.split(|c: char| lex::word_len(c.encode_utf8(&mut [0; 4])) == 0);
                    self.mentioned.extend(words.map(str::to_owned));
                }
                _ => {}
            }
        }
    }
}

fn shows_nothing(at: Range) -> Fault {
    Fault::syntax(
        at,
        "the spec has no value to work with, since this ends in a statement",
        "put a value after the last `;`",
    )
}

impl Context<'_> {
    fn push_text(&mut self, text: &str) {
        match self.parts.last_mut() {
            Some(Part::Text(earlier)) => earlier.push_str(text),
            _ => self.parts.push(Part::Text(text.to_owned())),
        }
    }
}

/// The indentation of the line that is being read.
#[derive(Default)]
struct LineIndent {
    indentation: String,
    is_complete: bool,
}

impl LineIndent {
    fn read(&mut self, mut text: &str) {
        if let Some((_, last_line)) = text.rsplit_once('\n') {
            (*self, text) = (Self::default(), last_line);
        }
        if !self.is_complete {
            let indentation = source::indentation(text);
            self.indentation.push_str(indentation);
            self.is_complete = indentation.len() < text.len();
        }
    }
}

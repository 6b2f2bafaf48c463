//! Reads a call's templates, and checks them as a whole.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use s_interp_grammar::{Conversion, Count, Fault, FaultKind, Hole, Piece, Range, Scanner, Spec};

use super::indent::LineIndent;
use super::{CodeRange, Part, Parts, Template, Usage, Value, slips};
use crate::call::named::{self, Named};
use crate::call::{self, Call};
use crate::code::{self, Code, Context};
use crate::error::Error;
use crate::hygiene::Scope;
use crate::source::Source;
use crate::tokens::is_punct;

const MAX_HOLES: usize = 10_000;

/// What is known of the whole call so far.
struct Progress<'a> {
    call: &'a Call,
    named: &'a [Named],
    /// For each named value, whether it is all of some hole.
    is_shown: Vec<bool>,
    /// For each named value, whether a hole's `let` has taken its name.
    is_shadowed: Vec<bool>,
    /// Of all the other code. It is left empty if there are no named values.
    usage: Usage,
    holes: usize,
    needs_caller: bool,
    slip: Option<Error>,
}

pub fn read(call: &Call, scopes: &[Scope]) -> Result<Parts, Error> {
    let named = named::parse(&call.named_values);
    let known = named.as_deref().unwrap_or_default();
    let mut progress = Progress {
        call,
        named: known,
        is_shown: vec![false; known.len()],
        is_shadowed: vec![false; known.len()],
        usage: Usage::default(),
        holes: 0,
        needs_caller: false,
        slip: None,
    };
    let templates = call.literals.iter().zip(scopes);
    let templates = templates.map(|(literal, &scope)| progress.template(literal, scope));
    let templates = templates.collect::<Result<_, Error>>().map_err(|error| {
        match (&call.literals[..], call.named_values.last()) {
            // `"$<list.join(", ")>"` is a broken template and a positional argument.
            ([literal], Some(TokenTree::Literal(last)))
                if named.is_err() && last.to_string().ends_with('"') =>
            {
                call::split_by_quotes(literal)
            }
            _ => error,
        }
    })?;
    let Progress { is_shown, usage, needs_caller, slip, .. } = progress;
    let named = named?;
    let variable = |named: &Named| named.ident.to_string().trim_start_matches("r#").to_owned();
    for (named, is_shown) in named.iter().zip(is_shown) {
        if !is_shown && !usage.mentions(&variable(named), &[]) {
            return Err(named.unused());
        }
    }
    let may_compute_with_named = named.iter().any(|named| usage.may_use(&variable(named)));
    let may_see_other_scopes = usage.has_unknown_macro || call.options.escape.is_some();
    Ok(Parts { templates, named, may_compute_with_named, may_see_other_scopes, needs_caller, slip })
}

impl Progress<'_> {
    fn template(&mut self, literal: &Literal, scope: Scope) -> Result<Template, Error> {
        let source = Source::load(literal, &self.call.options)?;
        let mut reader = Reader {
            progress: self,
            source: &source,
            scope,
            parts: Vec::new(),
            code_ranges: Vec::new(),
            holes: 0,
            indent: LineIndent::default(),
        };
        reader.read().map_err(|fault| source.error(fault))?;
        let Reader { parts, code_ranges, .. } = reader;
        Ok(Template { source, parts, code_ranges })
    }

    fn note_use(&mut self, code: &TokenStream) {
        if !self.named.is_empty() {
            self.usage.add(code);
        }
    }

    fn note_lets(&mut self, statements: &TokenStream) {
        let (mut patterns, mut is_in_pattern) = (TokenStream::new(), false);
        for token in statements.clone().into_iter().filter(|_| !self.named.is_empty()) {
            is_in_pattern &= !(is_punct(&token, '=') || is_punct(&token, ';'));
            is_in_pattern |= matches!(&token, TokenTree::Ident(word) if word == "let");
            patterns.extend(is_in_pattern.then_some(token));
        }
        let mut bound = Usage::default();
        bound.add(&patterns);
        for (named, is_shadowed) in self.named.iter().zip(&mut self.is_shadowed) {
            *is_shadowed |= bound.mentions(&named.name, &[]);
        }
    }
}

/// Reads one template.
struct Reader<'a, 'call> {
    progress: &'a mut Progress<'call>,
    source: &'a Source,
    scope: Scope,
    parts: Vec<Part>,
    code_ranges: Vec<CodeRange>,
    holes: u16,
    indent: LineIndent,
}

impl Reader<'_, '_> {
    fn read(&mut self) -> Result<(), Fault> {
        let (text, options) = (self.source.text(), &self.progress.call.options);
        let mut scanner = Scanner::new(text, &options.dialect);
        while let Some(piece) = scanner.next_piece(&mut code::is_complete)? {
            match piece {
                Piece::Text(at) => {
                    if options.indent_values {
                        self.indent.read(&text[at.clone()]);
                    }
                    self.push_text(&text[at]);
                }
                Piece::Hole(hole) => self.hole(&hole)?,
                Piece::WordEnd(_) => unreachable!("the macros do not read the shell's syntax"),
            }
        }
        if self.holes == 0 && !options.file && options.dialect.delimiters.is_empty() {
            self.note_slip(slips::in_text(text));
        }
        Ok(())
    }

    fn note_slip(&mut self, slip: Option<Fault>) {
        if let (None, Some(slip)) = (&self.progress.slip, slip) {
            self.progress.slip = Some(self.source.error(slip));
        }
    }

    fn push_text(&mut self, text: &str) {
        match self.parts.last_mut() {
            Some(Part::Text(earlier)) => earlier.push_str(text),
            _ => self.parts.push(Part::Text(text.to_owned())),
        }
    }

    fn hole(&mut self, hole: &Hole) -> Result<(), Fault> {
        self.progress.holes += 1;
        if self.progress.holes > MAX_HOLES {
            let (cause, fix) = (
                format!("this call has more than {MAX_HOLES} holes"),
                "split the template over several calls",
            );
            return Err(Fault::new(FaultKind::Limit, hole.whole.clone(), cause, fix));
        }
        self.holes += 1;
        let (text, options) = (self.source.text(), &self.progress.call.options);
        self.note_slip(slips::in_hole(text, hole));

        let spec = hole.spec.as_ref().map_or(Spec::PLAIN, |(spec, _)| spec.clone());
        let mut counts = [self.count(&spec.width, hole)?, self.count(&spec.precision, hole)?];
        let (Code { statements, value, .. }, span) = self.code(hole.code.clone(), hole)?;
        if let Some(statements) = statements {
            // The spec stands to the left of the statements, so it runs before them.
            for (count, name) in counts.iter_mut().zip(["__s_width", "__s_precision"]) {
                let (Some(count), name) = (count, Ident::new(name, span)) else { continue };
                self.parts.push(Part::Statements(quote_spanned!(span=> let #name = #count;)));
                *count = quote_spanned!(span=> #name);
            }
            self.progress.note_use(&statements);
            self.progress.note_lets(&statements);
            self.parts.push(Part::Statements(statements));
        }

        let indent = self.indent.for_hole();
        let Some(expression) = value else {
            return hole.spec.as_ref().map_or(Ok(()), |_| Err(shows_nothing(hole.code.clone())));
        };
        let written = text[hole.code.clone()].trim();
        let is_it = |named: &Named| named.name == written.trim_start_matches("r#");
        let named = self.progress.named.iter().position(is_it);
        match named {
            Some(index) => self.progress.is_shown[index] = true,
            None => self.progress.note_use(&expression),
        }
        if spec.label {
            self.push_text(&format!("{written} = "));
        }
        self.parts.push(Part::Value(Box::new(Value {
            expression,
            named: named.filter(|&index| !self.progress.is_shadowed[index]),
            escape: options.escape.clone().filter(|_| spec.conversion != Conversion::Raw),
            spec,
            counts,
            indent,
            in_columns: options.columns,
            may_await: written.contains('!') || written.contains("await"),
            is_variable: code::is_variable(written),
            number: self.holes,
            longer_hole: slips::longer_hole(text, hole),
            span,
        })));
        Ok(())
    }

    /// The code in a range, and the span for our own tokens around it.
    fn code(&mut self, at: Range, hole: &Hole) -> Result<(Code, Span), Fault> {
        let Scope { span, caller, points_at_holes, .. } = self.scope;
        let place = if points_at_holes { self.source.span(at.clone()) } else { span };
        let (named, is_file) = (self.progress.named, self.progress.call.options.file);
        let context = Context { span: span.located_at(place), caller, named, is_file };
        let code = code::parse(self.source.text(), at.clone(), hole, context)?;
        self.progress.needs_caller |= code.needs_caller;
        let value_len =
            code.statements.as_ref().map(|_| code.value.clone().into_iter().flatten().count());
        self.code_ranges.push(CodeRange { at, value_len });
        Ok((code, Span::mixed_site().located_at(place)))
    }

    fn count(&mut self, count: &Option<Count>, hole: &Hole) -> Result<Option<TokenStream>, Fault> {
        let Some(Count::Computed(at)) = count else { return Ok(None) };
        let (Code { statements, value, .. }, span) = self.code(at.clone(), hole)?;
        let mut value = value.ok_or_else(|| shows_nothing(at.clone()))?;
        if let Some(statements) = statements {
            value = quote_spanned!(span=> { #statements #value });
        }
        self.progress.note_use(&value);
        let krate = &self.progress.call.krate;
        let value = crate::tokens::borrowed(&value, span);
        Ok(Some(quote_spanned!(span=> #krate::__private::count(#value))))
    }
}

fn shows_nothing(at: Range) -> Fault {
    Fault::syntax(
        at,
        "the spec has no value to work with, since this ends in a statement",
        "put a value after the last `;`",
    )
}

//! Reads a call's templates, and checks them as a whole.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use s_interp_grammar::{Conversion, Count, Fault, FaultKind, Hole, Piece, Range, Scanner, Spec};

use super::indent::LineIndent;
use super::usage::Usage;
use super::{Part, Parts, Template, Value};
use crate::call::{self, Call};
use crate::code::{self, Code, Spans};
use crate::error::Error;
use crate::named;
use crate::source::Source;

const MAX_HOLES: usize = 10_000;

pub fn read(call: &Call, scopes: &[Span]) -> Result<Parts, Error> {
    let named = named::parse(&call.named_values);
    let (mut usage, mut holes) = (Usage::new(named.as_deref().unwrap_or_default()), 0);
    let template = |(literal, &scope): (&Literal, &Span)| {
        let source = Source::load(literal, &call.options)?;
        let (parts, indent) = (Vec::new(), LineIndent::default());
        let reader = Reader {
            call,
            source: &source,
            scope,
            usage: &mut usage,
            holes: &mut holes,
            parts,
            indent,
        };
        let parts = reader.parts().map_err(|fault| source.error(fault))?;
        Ok(Template { parts, scope, file: source.path() })
    };
    let templates = call.literals.iter().zip(scopes).map(template).collect::<Result<_, Error>>();
    let templates =
        templates.map_err(|error| match (&call.literals[..], call.named_values.last()) {
            // `"$<list.join(", ")>"` is a broken template and a positional argument.
            ([literal], Some(TokenTree::Literal(last)))
                if named.is_err() && last.to_string().ends_with('"') =>
            {
                call::split_by_quotes(literal)
            }
            _ => error,
        })?;
    if let Some(unused) = usage.first_unused() {
        return Err(unused.unused());
    }
    let computes_with_named = usage.computes_with_any();
    Ok(Parts { templates, named: named?, computes_with_named })
}

/// Reads one template.
struct Reader<'a, 'named> {
    call: &'a Call,
    source: &'a Source<'a>,
    scope: Span,
    usage: &'a mut Usage<'named>,
    /// How many the call has had so far.
    holes: &'a mut usize,
    parts: Vec<Part>,
    indent: LineIndent,
}

impl Reader<'_, '_> {
    fn parts(mut self) -> Result<Vec<Part>, Fault> {
        let (text, options) = (self.source.text(), &self.call.options);
        let mut scanner = Scanner::new(text, options.delimiters.is_empty(), &options.delimiters);
        while let Some(piece) = scanner.next_piece(&mut code::is_complete)? {
            match piece {
                Piece::Text(at) => {
                    if options.indent_values {
                        self.indent.read(&text[at.clone()]);
                    }
                    self.push_text(&text[at]);
                }
                Piece::Hole(hole) => self.hole(&hole)?,
            }
        }
        Ok(self.parts)
    }

    fn push_text(&mut self, text: &str) {
        match self.parts.last_mut() {
            Some(Part::Text(earlier)) => earlier.push_str(text),
            _ => self.parts.push(Part::Text(text.to_owned())),
        }
    }

    fn hole(&mut self, hole: &Hole) -> Result<(), Fault> {
        *self.holes += 1;
        if *self.holes > MAX_HOLES {
            let (cause, fix) = (
                format!("this call has more than {MAX_HOLES} holes"),
                "split the template over several calls",
            );
            return Err(Fault::new(FaultKind::Limit, hole.whole.clone(), cause, fix));
        }
        let (Code { statements, value }, span) = self.code(hole.code.clone(), hole)?;
        let spec = hole.spec.as_ref().map_or(Spec::PLAIN, |(spec, _)| spec.clone());
        let mut counts = [self.count(&spec.width, hole)?, self.count(&spec.precision, hole)?];
        if let Some(statements) = statements {
            // The spec stands to the left of the statements, so it runs before them.
            for (count, name) in counts.iter_mut().zip(["__s_width", "__s_precision"]) {
                let (Some(count), name) = (count, Ident::new(name, span)) else { continue };
                self.parts.push(Part::Statements(quote_spanned!(span=> let #name = #count;)));
                *count = quote_spanned!(span=> #name);
            }
            self.parts.push(Part::Statements(statements));
        }

        let written = self.source.text()[hole.code.clone()].trim();
        let (named, indent) = (self.usage.show(written), self.indent.for_hole());
        let Some(mut expression) = value else {
            return hole.spec.as_ref().map_or(Ok(()), |_| Err(shows_nothing(hole.code.clone())));
        };
        // A named value is seen through a reference, whose own address is not what was asked for.
        if named.is_some() && spec.conversion == Conversion::Rust("p") {
            self.usage.mention(written);
            expression = quote_spanned!(span=> *#expression);
        }
        if spec.label {
            self.push_text(&format!("{written} = "));
        }
        let escape =
            self.call.options.escape.clone().filter(|_| spec.conversion != Conversion::Raw);
        let value = Value { expression, named, spec, counts, escape, indent, span };
        self.parts.push(Part::Value(Box::new(value)));
        Ok(())
    }

    /// The code in a range, and the span for our own tokens around it.
    fn code(&self, at: Range, hole: &Hole) -> Result<(Code, Span), Fault> {
        let linted = self.source.span(at.clone());
        let spans = Spans { quiet: self.scope.located_at(linted), linted };
        Ok((
            code::parse(self.source.text(), at, hole, spans)?,
            Span::mixed_site().located_at(linted),
        ))
    }

    fn count(&mut self, count: &Option<Count>, hole: &Hole) -> Result<Option<TokenStream>, Fault> {
        let Some(Count::Computed(at)) = count else { return Ok(None) };
        self.usage.mention(&self.source.text()[at.clone()]);
        let (Code { statements, value }, span) = self.code(at.clone(), hole)?;
        let mut value = value.ok_or_else(|| shows_nothing(at.clone()))?;
        if let Some(statements) = statements {
            value = quote_spanned!(span=> { #statements #value });
        }
        let krate = &self.call.krate;
        Ok(Some(quote_spanned!(span=> #krate::__private::count(&(#value)))))
    }
}

fn shows_nothing(at: Range) -> Fault {
    Fault::syntax(
        at,
        "the spec has no value to work with, since this ends in a statement",
        "put a value after the last `;`",
    )
}

//! Reads each template of a call into parts, and checks the call as a whole.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use s_interp_grammar::{Conversion, Count, Hole, ParseError, Range, Spec};

use super::indent::LineIndent;
use super::items::{Item, ItemScanner, Marker};
use super::named::NamedValue;
use super::rules::Rules;
use super::rust::{self, Code, CodeStart, TokenContext};
use super::tree::TreeBuilder;
use super::{
    CodeRange, HoleLabel, HoleValue, ParsedCall, ParsedTemplate, Part, escapes, lines, push_text,
    warnings,
};
use crate::args::Call;
use crate::error::Error;
use crate::hygiene::Scope;
use crate::source::{Positions, Source};
use crate::tokens::is_punct;
use crate::usage::Usage;

/// What is known of the whole call so far.
struct CallReader<'a> {
    call: &'a Call,
    named: &'a [NamedValue],
    /// For each named value, whether some hole consists of its name alone.
    is_shown: Vec<bool>,
    /// For each named value, whether a `let` or a pattern has taken its name.
    is_shadowed: Vec<bool>,
    /// The names that all other code uses. This stays empty if there are no named values.
    usage: Usage,
    scanner: ItemScanner<'a>,
    is_stepwise: bool,
    needs_caller: bool,
    warning: Option<Error>,
}

/// An error in the named values is reported only if the templates have none, since a stray quote in
/// a template causes both.
pub fn call(
    call: &Call,
    sources: Vec<Source>,
    named: Result<Vec<NamedValue>, Error>,
    scopes: &[Scope],
) -> Result<ParsedCall, Error> {
    let known = named.as_deref().unwrap_or_default();
    let mut call_reader = CallReader {
        call,
        named: known,
        is_shown: vec![false; known.len()],
        is_shadowed: vec![false; known.len()],
        usage: Usage::default(),
        scanner: ItemScanner { options: &call.options, named: known, count: 0 },
        is_stepwise: call.options.lines,
        needs_caller: false,
        warning: None,
    };
    let templates = sources.into_iter().zip(scopes);
    let templates = templates.map(|(source, &scope)| call_reader.template(source, scope));
    let templates = templates.collect::<Result<_, Error>>();
    if let ([literal], Some(last), Err(_)) = (&call.literals[..], call.named_values.last(), &named)
    {
        // With unescaped quotes, `"$<list.join(", ")>"` arrives as a broken template and a positional
        // argument. No argument ends in `#`, as the rest of a raw string does.
        let ends_in_quote =
            matches!(last, TokenTree::Literal(_)) && last.to_string().ends_with('"');
        if templates.is_err() && ends_in_quote || is_punct(last, '#') {
            return Err(Error::split_by_quotes(literal));
        }
    }
    let templates = templates?;
    let CallReader { is_shown, usage, is_stepwise, needs_caller, warning, .. } = call_reader;
    let named = named?;
    let variable = |named: &NamedValue| named.ident.to_string().trim_start_matches("r#").to_owned();
    for (named, is_shown) in named.iter().zip(is_shown) {
        if !is_shown && !usage.mentions(&variable(named), &[]) {
            return Err(named.unused());
        }
    }
    let may_compute_with_named = named.iter().any(|named| usage.may_use(&variable(named)));
    let may_see_other_scopes = usage.has_unknown_macro || call.options.escape.is_some();
    Ok(ParsedCall {
        templates,
        named,
        may_compute_with_named,
        may_see_other_scopes,
        is_stepwise,
        needs_caller,
        warning,
    })
}

impl CallReader<'_> {
    fn template(&mut self, source: Source, scope: Scope) -> Result<ParsedTemplate, Error> {
        let mut reader = TemplateReader {
            rules: Rules::of(self.call),
            call_reader: self,
            source: &source,
            scope,
            tree: TreeBuilder::default(),
            shadowed_outside: Vec::new(),
            positions: source.has_several_lines().then(|| source.positions()),
            code_ranges: Vec::new(),
            holes: 0,
            indent: LineIndent::default(),
        };
        reader.read().map_err(|error| source.error(error))?;
        let TemplateReader { tree, code_ranges, .. } = reader;
        Ok(ParsedTemplate { source, parts: tree.parts, code_ranges })
    }

    fn note_use(&mut self, code: &TokenStream) {
        if !self.named.is_empty() {
            self.usage.add(code);
        }
    }

    fn note_patterns(&mut self, code: &TokenStream) {
        if self.named.is_empty() {
            return;
        }
        let mut bound = Usage::default();
        bound.add_patterns(code);
        for (named, is_shadowed) in self.named.iter().zip(&mut self.is_shadowed) {
            *is_shadowed |= bound.mentions(&named.name, &[]);
        }
    }
}

/// Reads one template.
struct TemplateReader<'a, 'call> {
    call_reader: &'a mut CallReader<'call>,
    source: &'a Source,
    scope: Scope,
    tree: TreeBuilder,
    /// For each open body, `is_shadowed` as it was outside that body.
    shadowed_outside: Vec<Vec<bool>>,
    /// This is present if the template has several lines.
    positions: Option<Positions<'a>>,
    code_ranges: Vec<CodeRange>,
    holes: u32,
    indent: LineIndent,
    rules: Rules,
}

impl TemplateReader<'_, '_> {
    fn read(&mut self) -> Result<(), ParseError> {
        let text = self.source.text();
        let options = &self.call_reader.call.options;
        let mut items = Vec::new();
        // The error waits until the items before it are read, since one of those may be its cause.
        let scanned = self.call_reader.scanner.scan(self.source, &mut items);
        let has_markers = items.iter().any(|item| matches!(item, Item::Marker(_)));
        self.call_reader.is_stepwise |= has_markers;
        if scanned.is_ok() && (has_markers || options.lines) {
            items = lines::arrange(items, self.source, options.lines);
        }
        // A file, or a template with other delimiters, is unlikely to come from a call of `format!`.
        let has_format_habits = !options.file && options.dialect.delimiters.is_empty();
        for item in items {
            match item {
                Item::Text(at) => {
                    if has_format_habits && matches!(self.rules, Rules::None | Rules::Constant) {
                        self.note_warning(warnings::named_placeholder(text, at.clone()));
                    }
                    if has_format_habits {
                        self.note_warning(warnings::block_without_dollars(text, at.clone()));
                    }
                    self.text(text, at)?;
                }
                Item::Hole(hole) => self
                    .hole(&hole)
                    .map_err(|error| escapes::explain(self.source, hole.whole.start, error))?,
                Item::Marker(marker) => self.marker(&marker)?,
                Item::Indentation(indentation) => {
                    self.indent = LineIndent::default();
                    self.text(&indentation, 0..indentation.len())?;
                }
                Item::LineEnd(at) => self.tree.line_end(&text[at]),
            }
        }
        scanned.map_err(|error| self.rules.explain(text, error))?;
        self.rules.end(&mut self.tree.parts, text)?;
        // A command has a rule of its own for braces.
        let is_command = matches!(self.rules, Rules::Command(_));
        let rules = std::mem::replace(&mut self.rules, Rules::None);
        self.note_warning(rules.into_warning());
        let is_only_text = self.code_ranges.is_empty();
        if is_only_text && !is_command && has_format_habits {
            self.note_warning(warnings::in_text(text));
        }
        Ok(())
    }

    fn note_warning(&mut self, warning: Option<ParseError>) {
        let is_wanted =
            self.call_reader.warning.is_none() && !self.call_reader.call.options.allows_warnings;
        if let (Some(mut warning), true) = (warning, is_wanted) {
            warning.fix += "\nhelp: if the template is right, put `#[allow(warnings)]` before it, inside the call";
            self.call_reader.warning = Some(self.source.error(warning));
        }
    }

    fn text(&mut self, text: &str, at: Range) -> Result<(), ParseError> {
        if at.is_empty() {
            return Ok(());
        }
        if self.call_reader.call.options.indent_values {
            self.indent.read(&text[at.clone()]);
        }
        self.tree.is_after_line_break = text[at.clone()].ends_with('\n');
        self.rules.text(&mut self.tree.parts, text, at)
    }

    fn marker(&mut self, marker: &Marker) -> Result<(), ParseError> {
        let Marker { kind, hole, .. } = marker;
        self.rules.marker(&mut self.tree.parts, marker, self.source.text())?;
        self.note_warning(warnings::in_hole(self.source.text(), hole));
        self.indent.marker();
        if let Some(outside) = kind.ends_body().then(|| self.shadowed_outside.pop()).flatten() {
            self.call_reader.is_shadowed = outside;
        }
        let mut head = None;
        if kind.starts_body() {
            let context = self.token_context(hole.code.clone());
            let span = Span::mixed_site().located_at(context.span);
            let parsed = rust::head(self.source.text(), hole, context)?;
            self.call_reader.needs_caller |= parsed.needs_caller;
            self.shadowed_outside.push(self.call_reader.is_shadowed.clone());
            self.call_reader.note_use(&parsed.tokens);
            self.call_reader.note_patterns(&parsed.tokens);
            let start = hole.whole.start;
            let line = self.positions.as_mut().map_or(1, |positions| positions.of(start).line);
            let krate = &self.call_reader.call.krate;
            head = Some(rust::with_line(parsed.tokens, *kind, line, krate, span));
        }
        let at = hole.code.clone();
        self.code_ranges.push(CodeRange { at, value_len: None, marker: Some(*kind) });
        self.tree.marker(marker, head);
        Ok(())
    }

    fn hole(&mut self, hole: &Hole) -> Result<(), ParseError> {
        self.holes += 1;
        let text = self.source.text();
        self.tree.note_hole(&text[hole.code.clone()]);
        let options = &self.call_reader.call.options;
        self.note_warning(warnings::in_hole(text, hole));

        let spec = hole.spec.as_ref().map_or(Spec::PLAIN, |(spec, _)| spec.clone());
        let label = match &mut self.positions {
            Some(positions) => HoleLabel::Line(positions.of(hole.whole.start).line),
            None => HoleLabel::Number(self.holes),
        };
        let mut counts =
            [self.count(&spec.width, hole, label)?, self.count(&spec.precision, hole, label)?];
        let (Code { statements, value, .. }, span) = self.code(hole.code.clone(), hole)?;
        let is_quoted_name = self.rules.is_in_quoted_name(&text[hole.whole.end..]);
        self.rules.hole(hole, statements.is_some(), value.is_some())?;
        if let Some(statements) = statements {
            // The spec stands to the left of the statements, so it runs before them.
            for (count, name) in counts.iter_mut().zip(["__s_width", "__s_precision"]) {
                let Some(count) = count else { continue };
                let name = Ident::new(name, span);
                self.tree.parts.push(Part::Statements(quote_spanned!(span=> let #name = #count;)));
                *count = quote_spanned!(span=> #name);
            }
            self.call_reader.note_use(&statements);
            self.call_reader.note_patterns(&statements);
            self.tree.parts.push(Part::Statements(statements));
        }

        let indent = self.indent.for_hole();
        let Some(expression) = value else {
            return hole.spec.as_ref().map_or(Ok(()), |_| Err(shows_nothing(hole.code.clone())));
        };
        let written = text[hole.code.clone()].trim();
        let is_it = |named: &NamedValue| named.name == written.trim_start_matches("r#");
        let named = self.call_reader.named.iter().position(is_it);
        match named {
            Some(index) => self.call_reader.is_shown[index] = true,
            None => self.call_reader.note_use(&expression),
        }
        if spec.label {
            push_text(&mut self.tree.parts, &format!("{written} = "));
        }
        self.tree.parts.push(Part::Value(Box::new(HoleValue {
            expression,
            named: named.filter(|&index| !self.call_reader.is_shadowed[index]),
            escape: options.escape.clone().filter(|_| spec.conversion != Conversion::Raw),
            spec,
            counts,
            indent,
            in_columns: options.columns,
            may_await: written.contains('!') || written.contains("await"),
            is_variable: rust::is_variable(written),
            is_spread: false,
            is_quoted_name,
            label,
            longer_hole: warnings::longer_hole(text, hole),
            span,
        })));
        Ok(())
    }

    fn token_context(&self, at: Range) -> TokenContext<'_> {
        let Scope { span, literal, caller, points_at_holes, .. } = self.scope;
        let location = if points_at_holes { self.source.span(at.clone()) } else { span };
        TokenContext {
            span: span.located_at(location),
            code_start: points_at_holes
                .then_some(CodeStart { source: self.source, start: at.start }),
            literal,
            caller,
            named: self.call_reader.named,
            is_file: self.call_reader.call.options.file,
        }
    }

    /// Parses the code in a range. Also returns the span for the tokens that are generated around
    /// it.
    fn code(&mut self, at: Range, hole: &Hole) -> Result<(Code, Span), ParseError> {
        let context = self.token_context(at.clone());
        let span = Span::mixed_site().located_at(context.span);
        let code = rust::parse(self.source.text(), at.clone(), hole, context)?;
        self.call_reader.needs_caller |= code.needs_caller;
        let value_len =
            code.statements.as_ref().map(|_| code.value.clone().into_iter().flatten().count());
        self.code_ranges.push(CodeRange { at, value_len, marker: None });
        Ok((code, span))
    }

    fn count(
        &mut self,
        count: &Option<Count>,
        hole: &Hole,
        label: HoleLabel,
    ) -> Result<Option<TokenStream>, ParseError> {
        let Some(Count::Computed(at)) = count else { return Ok(None) };
        let (Code { statements, value, .. }, span) = self.code(at.clone(), hole)?;
        let mut value = value.ok_or_else(|| shows_nothing(at.clone()))?;
        if let Some(statements) = statements {
            value = quote_spanned!(span=> { #statements #value });
        }
        self.call_reader.note_use(&value);
        let krate = &self.call_reader.call.krate;
        let value = crate::tokens::borrowed(&value, span);
        Ok(Some(match label {
            HoleLabel::Number(_) => quote_spanned!(span=> #krate::__private::count(#value)),
            HoleLabel::Line(line) => {
                quote_spanned!(span=> #krate::__private::on_line::count::<#line, _>(#value))
            }
        }))
    }
}

fn shows_nothing(at: Range) -> ParseError {
    ParseError::syntax(
        at,
        "the spec has no value to work with, since this ends in a statement",
        "put a value after the last `;`",
    )
}

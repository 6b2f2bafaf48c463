//! Takes a template's body, and gives source text that parses to an equal template.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use s_interp_grammar::{Dollars, Form, Spec};

use super::body::{Body, Role, SlotRef};
use super::parse::parse;
use super::{Syntax, name};

/// Doubling a delimiter reads best, but cannot write every text: not half an opener before a hole,
/// and nothing under a lenient syntax. So the result is parsed again, and if it differs, quoted
/// characters are used instead.
pub fn source(body: &Body) -> Cow<'_, str> {
    if body.has_source {
        return Cow::Borrowed(&body.sources);
    }
    let plain = Printer::print(body, false);
    let parsed = parse(plain.clone(), body.syntax().clone(), None);
    Cow::Owned(if parsed.is_ok_and(|parsed| parsed == *body) {
        plain
    } else {
        Printer::print(body, true)
    })
}

impl fmt::Debug for Body {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        source(self).fmt(f)
    }
}

struct Printer<'a> {
    syntax: &'a Syntax,
    /// Whether each character that could start or end a hole goes in a hole of its own.
    must_quote: bool,
    out: String,
    /// For each delimiter, the doubled openers on this line whose closer has not come yet.
    unmatched: Vec<usize>,
    open_defaults: usize,
}

impl<'a> Printer<'a> {
    fn print(body: &'a Body, must_quote: bool) -> String {
        let syntax = body.syntax();
        let unmatched = vec![0; syntax.dialect.delimiters.len()];
        let mut printer =
            Self { syntax, must_quote, out: String::new(), unmatched, open_defaults: 0 };
        printer.text(body.text_before(0));
        for index in 0..body.slots.len() {
            printer.slot_and_text(body, index);
        }
        printer.out
    }

    fn slot_and_text(&mut self, body: &Body, index: usize) {
        let (slot, mut text) = (body.slot(index), body.text_before(index + 1));
        let is_bare = slot.info.role == Role::Name && slot.info.margins[1] == 0;
        match text.chars().next().filter(|&next| is_bare && name::is_extended_by(next)) {
            Some(next) => {
                self.out += &self.bare_name_before(slot, next);
                text = &text[next.len_utf8()..];
            }
            None => self.out.push_str(slot.source_text()),
        }
        match slot.info.role {
            Role::DefaultStart(_) => self.open_defaults += 1,
            Role::DefaultEnd => self.open_defaults -= 1,
            _ => {}
        }
        match (slot.info.role, slot.info.form) {
            (Role::DefaultStart(_), Form::ShellDefault(_)) => self.text(text),
            // A default after a mark has no escapes.
            (Role::DefaultStart(_), _) => self.out.push_str(text),
            _ => self.text(text),
        }
    }

    /// A hole without a closer, such as `$name`, and a character that could run into its name.
    ///
    /// The options of a syntax combine in too many ways to reason about. So this tries the ways to
    /// keep the two apart, from the most readable on, and takes the first that parses back.
    fn bare_name_before(&self, slot: SlotRef<'_>, next: char) -> String {
        let (syntax, name, written) = (self.syntax, slot.name(), slot.source_text());
        let quoted = format!("'{next}'");
        let closed = match slot.info.form {
            Form::Shell => Some(format!("${{{name}}}")),
            Form::Prefixed if syntax.name_pairs().is_empty() => None,
            _ => Some(syntax.name_hole("", name)),
        };
        let with_prefix =
            syntax.dialect.prefixes.iter().map(|prefix| format!("{written}{prefix}{quoted}"));
        let mut ways = (closed.into_iter().map(|closed| format!("{closed}{next}")))
            .chain([format!("{written}{next}")])
            .chain(with_prefix)
            .chain([format!("{written}{}", syntax.name_hole("", &quoted))]);
        let parses_back = |way: &String| {
            parse(way.clone(), Arc::clone(slot.body.syntax()), None).is_ok_and(|parsed| {
                let is_same_hole = matches!(&parsed.slots[..], [only] if only.text_end == 0)
                    && parsed.slot(0).name() == name;
                is_same_hole && parsed.text.chars().eq([next])
            })
        };
        ways.find(parses_back).unwrap_or_else(|| format!("{written}{next}"))
    }

    fn text(&mut self, mut text: &str) {
        let dialect = &self.syntax.dialect;
        let may_double = !self.must_quote && !dialect.is_lenient;
        while let Some(first) = text.chars().next() {
            let ends_default = first == '}' && self.open_defaults > 0;
            if let Some(mark) =
                (may_double && !ends_default).then(|| self.mark_to_double(text)).flatten()
            {
                self.out.extend([mark; 2]);
                text = &text[mark.len()..];
                continue;
            }
            text = &text[first.len_utf8()..];
            let may_end_hole =
                first == '>' && dialect.dollars == Dollars::Ours && !dialect.holes_hold_plain_text;
            match (first, dialect.dollars) {
                _ if ends_default
                    || self.must_quote && (self.syntax.may_open(first) || may_end_hole) =>
                {
                    self.quote(first)
                }
                ('$', Dollars::Ours) if may_double && Spec::starts_hole(text) => self.quote(first),
                ('$', Dollars::Ours | Dollars::Shell) if may_double => self.out.push_str("$$"),
                _ => self.out.push(first),
            }
            if first == '\n' {
                self.unmatched.fill(0);
            }
        }
    }

    fn mark_to_double(&mut self, text: &str) -> Option<&'a str> {
        let dialect = &self.syntax.dialect;
        for (pair, unmatched) in dialect.delimiters.iter().zip(&mut self.unmatched) {
            if text.starts_with(&pair.open) {
                *unmatched += 1;
                return Some(&pair.open);
            } else if *unmatched > 0 && text.starts_with(&pair.close) {
                *unmatched -= 1;
                return Some(&pair.close);
            }
        }
        dialect.prefixes.iter().map(String::as_str).find(|prefix| text.starts_with(prefix))
    }

    fn quote(&mut self, character: char) {
        let backslash = if matches!(character, '\'' | '\\') { "\\" } else { "" };
        let quoted = format!("'{backslash}{character}'");
        // The search for the end of a default value knows only the shell's own holes.
        self.out += &if self.open_defaults > 0 {
            format!("${{{quoted}}}")
        } else {
            self.syntax.name_hole("", &quoted)
        };
    }
}

//! Takes a template's body, and gives source text that parses to an equal template.

use std::borrow::Cow;
use std::fmt;

use s_interp_grammar::{Dollars, Spec};

use super::body::{Body, Role};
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
        let first = text.chars().next().filter(|&first| is_bare && name::is_extended_by(first));
        let (name, dialect) = (slot.name(), &self.syntax.dialect);
        let prefix =
            dialect.prefixes.iter().find(|p| slot.source_text().strip_suffix(name) == Some(p));
        // The shell's names and ours differ, so each is closed in its own way.
        match (first, prefix) {
            (None, _) => self.out.push_str(slot.source_text()),
            (Some(first), Some(prefix)) if self.syntax.name_pairs().is_empty() => {
                self.out += &format!("{prefix}{name}{prefix}'{first}'");
                text = &text[first.len_utf8()..];
            }
            // The shell's `$_` has no closed form where a delimiter has taken `${`.
            (Some(first), None) if self.braces_refuse(name) => {
                self.out.push_str(slot.source_text());
                if first.is_ascii_alphanumeric() || first == '_' {
                    self.quote(first);
                    text = &text[1..];
                }
            }
            (_, None) if dialect.dollars == Dollars::Shell => self.out += &format!("${{{name}}}"),
            _ => self.out += &self.syntax.name_hole("", name),
        }
        match slot.info.role {
            Role::DefaultStart(_) => self.open_defaults += 1,
            Role::DefaultEnd => self.open_defaults -= 1,
            _ => {}
        }
        let is_shell =
            self.syntax.dialect.dollars == Dollars::Shell && slot.source_text().starts_with("${");
        match slot.info.role {
            // A default after a mark is as it was written.
            Role::DefaultStart(_) if !is_shell => self.out.push_str(text),
            _ => self.text(text),
        }
    }

    fn braces_refuse(&self, name: &str) -> bool {
        !self.syntax.takes_any_name
            && name::name_len(name) != name.len()
            && self.syntax.name_pairs().iter().any(|pair| "${".starts_with(&pair.open))
    }

    fn text(&mut self, mut text: &str) {
        let dialect = &self.syntax.dialect;
        let may_double = !self.must_quote && !dialect.is_lenient;
        while let Some(first) = text.chars().next() {
            let ends_word = first == '}' && self.open_defaults > 0;
            if let Some(mark) =
                (may_double && !ends_word).then(|| self.mark_to_double(text)).flatten()
            {
                self.out.extend([mark; 2]);
                text = &text[mark.len()..];
                continue;
            }
            text = &text[first.len_utf8()..];
            let may_end_hole =
                first == '>' && dialect.dollars == Dollars::Ours && !dialect.holes_hold_plain_text;
            match (first, dialect.dollars) {
                _ if ends_word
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
        // The shell's look ahead for a word's end knows only its own holes.
        self.out += &if self.open_defaults > 0 {
            format!("${{{quoted}}}")
        } else {
            self.syntax.name_hole("", &quoted)
        };
    }
}

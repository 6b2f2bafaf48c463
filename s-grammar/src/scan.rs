//! Splits a template into text and holes.

use crate::walk::Walk;
use crate::{Fault, FaultKind, IsComplete, Range, Spec, angle, excerpt, lex, spec};

/// A pair of delimiters that the user chose. Neither is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delimiter {
    pub open: String,
    pub close: String,
}

impl Delimiter {
    /// Why this pair cannot join the `earlier` ones, as a cause and a fix.
    pub fn problem(&self, earlier: &[Self]) -> Option<(String, &'static str)> {
        if self.open.is_empty() || self.close.is_empty() {
            Some((
                "a delimiter is empty".into(),
                "give both an opener and a closer, such as \"{{\" and \"}}\"",
            ))
        } else if earlier.iter().any(|other| other.open == self.open) {
            Some((
                format!("the opener `{}` is given twice", self.open),
                "give each pair its own opener",
            ))
        } else {
            None
        }
    }
}

/// How a hole is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `$name`
    Name,
    /// `$<code>`
    Angle,
    /// `${code}`
    Brace,
    /// With the delimiter of this index.
    Delimited(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hole {
    pub form: Form,
    pub whole: Range,
    /// The spec, and the range between its brackets.
    pub spec: Option<(Spec, Range)>,
    /// Not blank, but not known to be valid.
    pub code: Range,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(Range),
    Hole(Hole),
}

pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    dollar_forms: bool,
    delimiters: &'a [Delimiter],
    /// The bytes at which plain text may end.
    stops: [bool; 256],
    /// For each delimiter, the doubled openers on this line that await a doubled closer.
    doubled_openers: Vec<usize>,
    /// The `<` in the text so far that no `>` has closed.
    open_angles: usize,
    /// Whether the text so far has a `"` that no other has closed.
    is_in_quotes: bool,
    reread_budget: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, dollar_forms: bool, delimiters: &'a [Delimiter]) -> Self {
        let mut stops = [false; 256];
        stops[usize::from(b'$')] = dollar_forms;
        for Delimiter { open, close } in delimiters {
            for byte in [open.as_bytes()[0], close.as_bytes()[0], b'\n'] {
                stops[usize::from(byte)] = true;
            }
        }
        Self {
            text,
            at: 0,
            dollar_forms,
            delimiters,
            stops,
            doubled_openers: vec![0; delimiters.len()],
            open_angles: 0,
            is_in_quotes: false,
            reread_budget: 8 * text.len() + (1 << 20),
        }
    }

    pub fn next_piece(&mut self, is_complete: IsComplete<'_>) -> Result<Option<Piece>, Fault> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        if start == bytes.len() {
            return Ok(None);
        }
        if self.stops[usize::from(bytes[start])] {
            let piece = match self.longest_opener(start) {
                Some(index) => self.after_opener(index, is_complete)?,
                None if self.dollar_forms && bytes[start] == b'$' => {
                    self.after_dollar(is_complete)?
                }
                None => self.doubled_closer(),
            };
            if let Some(Piece::Hole(hole)) = &piece {
                self.refuse_blank(hole)?;
                self.at = hole.whole.end;
            }
            if piece.is_some() {
                return Ok(piece);
            }
        }
        // No stop is a continuation byte, so this ends between characters.
        loop {
            match bytes[self.at] {
                b'<' => self.open_angles += 1,
                b'>' if self.open_angles > 0 => self.open_angles -= 1,
                b'"' if self.at == 0 || bytes[self.at - 1] != b'\\' => self.is_in_quotes ^= true,
                b'\n' => self.doubled_openers.fill(0),
                _ => {}
            }
            self.at += 1;
            if self.at == bytes.len() || self.stops[bytes[self.at] as usize] {
                return Ok(Some(Piece::Text(start..self.at)));
            }
        }
    }

    /// Reads a mark of `len` bytes that stands here twice as one.
    fn halve(&mut self, len: usize) -> Option<Piece> {
        self.at += 2 * len;
        Some(Piece::Text(self.at - len..self.at))
    }

    fn after_dollar(&mut self, is_complete: IsComplete<'_>) -> Result<Option<Piece>, Fault> {
        let (text, start) = (self.text, self.at);
        let (spec, open) = match text.as_bytes().get(start + 1) {
            Some(b'$') => return self.refuse_money().map(|()| self.halve(1)),
            Some(b'<' | b'{') => (None, start + 1),
            Some(b'[') => {
                let at = self.spec_before_hole()?;
                (Some((Spec::parse(text, at.clone())?, at.clone())), at.end + 1)
            }
            _ => {
                let code = start + 1..start + 1 + lex::name_len(&text[start + 1..]);
                let hole = Hole { form: Form::Name, whole: start..code.end, spec: None, code };
                return Ok((!hole.code.is_empty()).then_some(Piece::Hole(hole)));
            }
        };
        let opener = start..open + 1;
        let (form, close) = if text.as_bytes()[open] == b'<' {
            (Form::Angle, angle::find_closer(text, opener, is_complete, &mut self.reread_budget)?)
        } else {
            let walk = Walk::new(text, open + 1, "}");
            (Form::Brace, walk.find_closer(opener, &mut |_| true, "write `$${` for the text `${`")?)
        };
        let (whole, code) = (start..close + 1, open + 1..close);
        if form == Form::Angle && self.open_angles == 0 && !self.is_in_quotes {
            angle::refuse_second_reading(text, whole.clone(), code.clone(), is_complete)?;
        }
        Ok(Some(Piece::Hole(Hole { form, whole, spec, code })))
    }

    fn spec_before_hole(&self) -> Result<Range, Fault> {
        let (text, start) = (self.text, self.at);
        let Some(end) = spec::find_end(text, start + 2) else {
            let fix = "close it with `]`, as in `$[.2f]<x>`, or write `$$[` for the text `$[`";
            return Err(Fault::new(
                FaultKind::Spec,
                start..start + 2,
                "this spec is never closed",
                fix,
            ));
        };
        if text[end + 1..].starts_with(['<', '{']) {
            return Ok(start + 2..end);
        }
        let name = &text[end + 1..][..lex::name_len(&text[end + 1..])];
        let fix = format!(
            "put the value right after it, as in `{}<{}>`, or write `$$[` for the text `$[`",
            excerpt(&text[start..=end]),
            excerpt(if name.is_empty() { "x" } else { name }),
        );
        Err(Fault::syntax(start..end + 1, "this spec has no hole", fix))
    }

    /// `$$[.2f]<price>` reads as money to some and as text to others.
    fn refuse_money(&self) -> Result<(), Fault> {
        let (text, start) = (self.text, self.at);
        if !Spec::starts_hole(&text[start + 2..]) {
            return Ok(());
        }
        let end = spec::find_end(text, start + 3).map_or(start + 2, |end| end + 1);
        let hole_len =
            text[end..].find(['>', '}', '\n']).filter(|&at| at < 40).map_or(1, |at| at + 1);
        let rest = text[start + 2..end + hole_len].trim_end();
        Err(Fault::syntax(
            start..end,
            "`$$` before a spec could mean money or text",
            format!(
                "write `$$${rest}` for a dollar sign and the value, or `$<'$'>{rest}` for the text `${rest}`"
            ),
        ))
    }

    fn longest_opener(&self, at: usize) -> Option<usize> {
        let indexed = self.delimiters.iter().enumerate();
        let matching =
            indexed.filter(|(_, delimiter)| self.text[at..].starts_with(&delimiter.open));
        matching.max_by_key(|(_, delimiter)| delimiter.open.len()).map(|(index, _)| index)
    }

    fn after_opener(
        &mut self,
        index: usize,
        is_complete: IsComplete<'_>,
    ) -> Result<Option<Piece>, Fault> {
        let open = &self.delimiters[index].open;
        if self.text[self.at + open.len()..].starts_with(open) {
            self.doubled_openers[index] += 1;
            return Ok(self.halve(open.len()));
        }
        // In `{{{x}}}` the outer braces are text, as JSON and CSS need them to be.
        let next = self.at + open.chars().next().map_or(1, char::len_utf8);
        if self.text[next..].starts_with(open)
            && self.delimited_hole(next, index, is_complete).is_ok()
        {
            return Ok(None);
        }
        self.delimited_hole(self.at, index, is_complete).map(|hole| Some(Piece::Hole(hole)))
    }

    fn delimited_hole(
        &self,
        start: usize,
        index: usize,
        is_complete: IsComplete<'_>,
    ) -> Result<Hole, Fault> {
        let (text, Delimiter { open, close }) = (self.text, &self.delimiters[index]);
        let inside = start + open.len();
        let find_closer = |from: usize, is_complete: IsComplete<'_>| {
            let walk = Walk::new(text, from, close);
            walk.find_closer(start..inside, is_complete, "double the opener to make it text")
        };
        let spec = match self.leading_brackets(inside, close) {
            None => None,
            Some(at) => match Spec::parse(text, at.clone()) {
                Ok(spec) => Some((spec, at)),
                // The brackets may be an array's, as in `{{ [a, b] == c }}`.
                Err(fault) => match find_closer(inside, is_complete) {
                    Ok(end) if is_complete(&text[inside..end]) => None,
                    _ => return Err(fault),
                },
            },
        };
        let code_start = spec.as_ref().map_or(inside, |(_, at)| at.end + 1);
        let end = find_closer(code_start, is_complete)?;
        Ok(Hole {
            form: Form::Delimited(index),
            whole: start..end + close.len(),
            spec,
            code: code_start..end,
        })
    }

    /// The inside of a `[…]` that starts a hole, if a space and more code follow it.
    fn leading_brackets(&self, from: usize, close: &str) -> Option<Range> {
        let inside = self.text.len() - self.text[from..].trim_start().strip_prefix('[')?.len();
        let end = spec::find_end(self.text, inside)?;
        let code = self.text[end + 1..].strip_prefix(char::is_whitespace)?;
        (!code.trim_start().starts_with(close)).then_some(inside..end)
    }

    fn doubled_closer(&mut self) -> Option<Piece> {
        let rest = &self.text[self.at..];
        let index =
            self.delimiters.iter().zip(&self.doubled_openers).position(|(pair, &waiting)| {
                waiting > 0
                    && rest
                        .strip_prefix(&pair.close)
                        .is_some_and(|rest| rest.starts_with(&pair.close))
            })?;
        self.doubled_openers[index] -= 1;
        self.halve(self.delimiters[index].close.len())
    }

    fn refuse_blank(&self, hole: &Hole) -> Result<(), Fault> {
        if hole.form == Form::Name
            || lex::tokens(&self.text[hole.code.clone()]).any(|(token, ..)| !token.is_blank())
        {
            return Ok(());
        }
        let fix = format!("put a value in it, or {}", hole.form.as_text());
        Err(Fault::syntax(hole.whole.clone(), "this hole is empty", fix))
    }
}

impl Form {
    /// What to do if this was not meant as a hole.
    pub fn as_text(self) -> &'static str {
        match self {
            Self::Delimited(_) => "double the opener to make it text",
            _ => "write `$$` for a dollar sign",
        }
    }
}

//! Splits the template of `s_command!` into words, and refuses what only a shell could do.
//!
//! ```text
//! ls 'a b'$x -l    gives    Text("ls"), WordEnd, Text("a b"), Value(x), WordEnd, Text("-l"), WordEnd
//! ```

use s_interp_grammar::{Hole, ParseError, Range};

use super::{Part, push_text, warnings};

/// What the present word consists of so far.
#[derive(Clone, Copy, PartialEq)]
enum Word {
    Nothing,
    /// A name without quotes, which an `=` would make an assignment.
    Name,
    /// Only a hole with `join ' '`.
    List,
    Other,
}

pub struct Words {
    word: Word,
    has_program: bool,
    /// The open quote, and its offset.
    quote: Option<(char, usize)>,
    /// The offset of the last character, if that was a `$` outside quotes.
    dollar: Option<usize>,
    /// A file's lines may end in CRLF.
    is_file: bool,
    /// Whether holes have the `$` forms, so that `{name}` is probably left over from `format!`.
    has_dollar_holes: bool,
    /// The first likely mistake.
    pub warning: Option<ParseError>,
}

impl Words {
    pub fn new(is_file: bool, has_dollar_holes: bool) -> Self {
        Self {
            word: Word::Nothing,
            has_program: false,
            quote: None,
            dollar: None,
            is_file,
            has_dollar_holes,
            warning: None,
        }
    }

    /// Reads the text in a range of the template.
    pub fn text(
        &mut self,
        parts: &mut Vec<Part>,
        template: &str,
        range: Range,
    ) -> Result<(), ParseError> {
        for (offset, character) in template[range.clone()].char_indices() {
            let at = range.start + offset;
            if self.warning.is_none() {
                self.warning = match character {
                    '\\' => self.shells_escape(template, at),
                    '{' if self.quote.is_none() && self.has_dollar_holes => {
                        warnings::placeholder_in_word(template, at)
                    }
                    _ => None,
                };
            }
            match (self.quote, character) {
                (Some((quote, _)), _) if character == quote => self.quote = None,
                (Some(_), _) => push_text(parts, character.encode_utf8(&mut [0; 4])),
                (None, ' ' | '\t' | '\n') => self.end_word(parts),
                (None, '\r') if self.is_file => self.end_word(parts),
                (None, '\'' | '"') => {
                    self.quote = Some((character, at));
                    self.word = Word::Other;
                }
                (None, _) => {
                    self.refuse_shell_syntax(character, at)?;
                    let is_in_name = character == '_' || character.is_ascii_alphabetic();
                    self.word = match self.word {
                        Word::Nothing | Word::Name if is_in_name => Word::Name,
                        Word::Name if character.is_ascii_digit() => Word::Name,
                        _ => Word::Other,
                    };
                    push_text(parts, character.encode_utf8(&mut [0; 4]));
                }
            }
            self.dollar = (character == '$' && self.quote.is_none()).then_some(at);
        }
        Ok(())
    }

    /// A warning about the backslash at `at`, if it would give other arguments in a shell.
    fn shells_escape(&self, template: &str, at: usize) -> Option<ParseError> {
        let quote = self.quote.map(|(quote, _)| quote);
        let fix = match (quote, template[at + 1..].chars().next()?) {
            (None | Some('"'), '\n' | '\r') => {
                "remove it, since a line break only separates arguments"
            }
            (None, ' ' | '\t') => "put the whole argument in quotes, as in `'my file'`",
            (None, '\'' | '"') | (Some('"'), '"') => {
                "put a quote inside quotes of the other kind, as in `'\"'`"
            }
            _ => return None,
        };
        let cause =
            "no shell runs, so this backslash escapes nothing, and the program gets it as text";
        Some(ParseError::syntax(at..at + 1, cause, fix))
    }

    fn refuse_shell_syntax(&self, character: char, at: usize) -> Result<(), ParseError> {
        let (start, what, instead) = match (character, self.dollar) {
            ('=', _) if self.word == Word::Name && !self.has_program => {
                let cause = "no shell runs, so `NAME=value` would be taken for the program";
                return Err(ParseError::syntax(
                    at..at + 1,
                    cause,
                    "set the variable with `.env(name, value)`",
                ));
            }
            ('|', _) => (at, "`|` starts no pipe", "connect two commands with `Stdio::piped()`"),
            ('&' | ';', _) => (at, "this starts no second command", "make a call for each command"),
            ('<' | '>', _) => {
                (at, "this redirects nothing", "give a file to `.stdin(…)` or `.stdout(…)`")
            }
            ('*', _) => (
                at,
                "`*` matches no files",
                "list them in Rust and pass them as `$[join ' ']<files>`",
            ),
            ('`', _) => {
                (at, "a backtick runs no command", "run it first and pass its output in a hole")
            }
            ('(', Some(dollar)) => {
                (dollar, "`$(` runs no command", "run it first and pass its output in a hole")
            }
            ('~', _) if self.word == Word::Nothing => {
                (at, "`~` is not the home folder", "pass that path in a hole")
            }
            _ => return Ok(()),
        };
        let fix = format!("{instead}, or put it in quotes if the program should get it as text");
        Err(ParseError::syntax(start..at + 1, format!("no shell runs, so {what}"), fix))
    }

    pub fn hole(&mut self, hole: &Hole) {
        let join = hole.spec.as_ref().and_then(|(spec, _)| spec.join.as_ref());
        let has_spaces =
            join.is_some_and(|join| join.separator == " " && join.last_separator.is_none());
        self.word = if has_spaces && self.word == Word::Nothing { Word::List } else { Word::Other };
        self.dollar = None;
    }

    fn end_word(&mut self, parts: &mut Vec<Part>) {
        match std::mem::replace(&mut self.word, Word::Nothing) {
            Word::Nothing => return,
            Word::List => {
                let value = |part| {
                    if let &mut Part::Value(ref mut value) = part { Some(value) } else { None }
                };
                parts.iter_mut().rev().find_map(value).expect("the word is a hole").is_spread =
                    true;
            }
            Word::Name | Word::Other => parts.push(Part::WordEnd),
        }
        self.has_program = true;
    }

    pub fn end(&mut self, parts: &mut Vec<Part>, template_len: usize) -> Result<(), ParseError> {
        if let Some((quote, at)) = self.quote {
            let other = if quote == '"' { '\'' } else { '"' };
            let fix =
                format!("close it, or write `{other}{quote}{other}` for the character itself");
            return Err(ParseError::syntax(at..at + 1, "this quote is never closed", fix));
        }
        self.end_word(parts);
        if self.has_program {
            return Ok(());
        }
        Err(ParseError::syntax(
            0..template_len,
            "the command has no program",
            "start with one, as in \"ls -l\"",
        ))
    }
}

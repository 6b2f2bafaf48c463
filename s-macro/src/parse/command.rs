//! Splits the template of `s_command!` into words, and refuses what only a shell could do.
//!
//! ```text
//! ls 'a b'$x -l    gives    Text("ls"), WordEnd, Text("a b"), Value(x), WordEnd, Text("-l"), WordEnd
//! ```

use s_interp_grammar::{Hole, MarkerKind, ParseError, Range};

use super::items::Marker;
use super::{Part, push_text, warnings};

const IN_ONE_WORD: &str = "build the one argument with `s!`, and put that in a hole";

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

/// Whether some branch of a block could put a word right before what follows the block.
struct OpenBlock {
    starts_after_word: bool,
    may_end_in_word: bool,
    has_else: bool,
}

pub struct Words {
    word: Word,
    /// The last marker, if on some run only markers stand between a word and this place.
    marker_after_word: Option<Range>,
    open_blocks: Vec<OpenBlock>,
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
            marker_after_word: None,
            open_blocks: Vec::new(),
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
            let is_space =
                matches!(character, ' ' | '\t' | '\n') || character == '\r' && self.is_file;
            if is_space {
                self.marker_after_word = None;
            }
            self.refuse_block_in_word()?;
            match (self.quote, character) {
                (Some((quote, _)), _) if character == quote => self.quote = None,
                (Some(_), _) => push_text(parts, character.encode_utf8(&mut [0; 4])),
                (None, _) if is_space => self.end_word(parts),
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

    /// Each marker ends a word. So text that touches a marker on both sides would be cut in two.
    pub fn marker(&mut self, parts: &mut Vec<Part>, marker: &Marker) -> Result<(), ParseError> {
        let Marker { kind, hole, .. } = marker;
        let refuse = |cause, fix| Err(ParseError::syntax(hole.whole.clone(), cause, fix));
        if self.quote.is_some() {
            return refuse(
                "this marker is inside quotes, but a block holds whole arguments",
                IN_ONE_WORD,
            );
        }
        if let Some((_, at)) = &hole.spec {
            let cause = "each pass of a loop ends an argument, so a block here takes no `join`";
            return Err(ParseError::syntax(
                at.clone(),
                cause,
                format!("remove it. Or {IN_ONE_WORD}"),
            ));
        }
        let mut is_after_word = self.word != Word::Nothing || self.marker_after_word.is_some();
        self.end_word(parts);
        self.dollar = None;
        if !self.has_program {
            let fix =
                "start with the program, which may be a hole such as `$<if fast { a } else { b }>`";
            return refuse("the program must stand outside all blocks", fix);
        }
        if kind.opens_block() {
            let block = OpenBlock {
                starts_after_word: is_after_word,
                may_end_in_word: false,
                has_else: false,
            };
            self.open_blocks.push(block);
        } else if let Some(mut block) = self.open_blocks.pop() {
            block.may_end_in_word |= is_after_word;
            block.has_else |= *kind == MarkerKind::Else;
            if kind.closes_block() {
                is_after_word = block.may_end_in_word || block.starts_after_word && !block.has_else;
            } else {
                is_after_word = block.starts_after_word;
                self.open_blocks.push(block);
            }
        }
        self.marker_after_word = is_after_word.then(|| hole.whole.clone());
        Ok(())
    }

    /// Call this where a word goes on or starts.
    fn refuse_block_in_word(&self) -> Result<(), ParseError> {
        let Some(marker) = self.marker_after_word.clone() else { return Ok(()) };
        let cause = "this marker is inside a word, but a block holds whole arguments";
        let fix = "for one argument, write all of it in each body. For two, put a space beside the marker";
        Err(ParseError::syntax(marker, cause, fix))
    }

    pub fn hole(&mut self, hole: &Hole) -> Result<(), ParseError> {
        self.refuse_block_in_word()?;
        let join = hole.spec.as_ref().and_then(|(spec, _)| spec.join.as_ref());
        let has_spaces =
            join.is_some_and(|join| join.separator == " " && join.last_separator.is_none());
        self.word = if has_spaces && self.word == Word::Nothing { Word::List } else { Word::Other };
        self.dollar = None;
        Ok(())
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

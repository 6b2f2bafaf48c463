//! Follows the quotes and comments of an SQL template, one character at a time. It refuses a hole
//! that the database would not see as a parameter, and a placeholder that has no hole.
//!
//! ```text
//! name = '$name'    is refused, since the database would compare with the text `?`
//! ```

use s_interp_grammar::{Conversion, Hole, ParseError, Range};

#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Code,
    /// A doubled quote needs no rule: it closes the quotes, and opens them again.
    Quotes(char),
    LineComment,
    BlockComment,
}

pub struct SqlCheck {
    inside: Inside,
    /// The last two characters. A space stands for one that cannot be part of a pair such as `--`.
    before: [char; 2],
    numbers_placeholders: bool,
    /// Whether `$$` in the template stands for one dollar sign.
    has_dollar_escape: bool,
    is_in_backticks: bool,
    /// For each open square bracket, whether it may quote a name.
    brackets: Vec<bool>,
    /// Whether a `[` here would start an index or an array, as it does after a word.
    is_after_operand: bool,
    /// Where the last `/*` is.
    comment_start: usize,
    /// Where the last hole that has `raw` ends.
    last_piece_end: Option<usize>,
    warning: Option<ParseError>,
}

impl SqlCheck {
    pub fn new(numbers_placeholders: bool, has_dollar_escape: bool) -> Self {
        Self {
            inside: Inside::Code,
            before: [' '; 2],
            numbers_placeholders,
            has_dollar_escape,
            is_in_backticks: false,
            brackets: Vec::new(),
            is_after_operand: false,
            comment_start: 0,
            last_piece_end: None,
            warning: None,
        }
    }

    /// The first likely mistake, once all the template is read.
    pub fn into_warning(self) -> Option<ParseError> {
        let unclosed = ParseError::syntax(
            self.comment_start..self.comment_start + 1,
            "this comment is never closed, so it would swallow any SQL that is put after it",
            "close it with `*/`",
        );
        self.warning.or((self.inside == Inside::BlockComment).then_some(unclosed))
    }

    /// Whether the next hole is in a name such as `[Order #]`. `after` is the text after that hole.
    ///
    /// Brackets that follow no word may still be an array's. If they close on this line, a comment in them
    /// swallows the `]`. That is a syntax error, and so cannot change the query in silence.
    pub fn is_in_quoted_name(&self, after: &str) -> bool {
        const MAX_NAME_LEN: usize = 256;
        if self.is_in_backticks || self.brackets.last() != Some(&true) {
            return self.is_in_backticks;
        }
        // Any later hole may have a spec, whose brackets are a pair of their own.
        let mut depth = 0;
        for mark in after.chars().take(MAX_NAME_LEN) {
            match mark {
                ']' if depth == 0 => return true,
                ']' => depth -= 1,
                '[' => depth += 1,
                '\n' => return false,
                '\'' | '"' if self.before[1] != '[' => return false,
                _ => {}
            }
        }
        self.before[1] == '['
    }

    pub fn is_in_line_comment(&self) -> bool {
        self.inside == Inside::LineComment
    }

    /// Reads the text in a range of the template.
    pub fn text(&mut self, template: &str, at: Range) -> Result<(), ParseError> {
        let mut start = at.start;
        for piece in template[at].split_inclusive('$') {
            self.read(piece, |offset| start + offset)?;
            start += piece.len();
            if piece.ends_with('$') {
                self.note_lone_dollars(template, start - 1);
            }
        }
        Ok(())
    }

    /// `dollar` is the offset of a `$` in the text. Of a `$$`, the scanner gives the second.
    fn note_lone_dollars(&mut self, template: &str, dollar: usize) {
        if !(self.numbers_placeholders && self.has_dollar_escape && self.inside == Inside::Code) {
            return;
        }
        let is_in_name =
            |character: char| character.is_alphanumeric() || matches!(character, '_' | '$');
        let Some(before) = template[..dollar].strip_suffix('$') else { return };
        if !(before.ends_with(is_in_name) || template[dollar + 1..].starts_with(is_in_name)) {
            self.warning.get_or_insert(ParseError::syntax(
                dollar - 1..dollar + 1,
                "`$$` gives one dollar sign, but PostgreSQL's dollar quotes need two",
                "write `$$$$`",
            ));
        }
    }

    /// `in_template` turns an offset in `text` into an offset in the template.
    fn read(&mut self, text: &str, in_template: impl Fn(usize) -> usize) -> Result<(), ParseError> {
        for (offset, character) in text.char_indices() {
            let [earlier, last] = self.before;
            let is_placeholder = match character {
                '?' => !self.numbers_placeholders,
                // PostgreSQL allows a `$` inside a name.
                '0'..='9' => last == '$' && !(earlier.is_alphanumeric() || earlier == '_'),
                _ => false,
            };
            let next = match (self.inside, last, character) {
                (Inside::Code, ..) if is_placeholder => {
                    return Err(ParseError::syntax(
                        in_template(offset)..in_template(offset) + 1,
                        "this placeholder has no value, and would take that of a hole",
                        "write a hole in its place, such as `$id`",
                    ));
                }
                (Inside::Code, _, '\'' | '"') => Inside::Quotes(character),
                (Inside::Code, '-', '-') => Inside::LineComment,
                (Inside::Code, '/', '*') => {
                    self.comment_start = in_template(offset);
                    Inside::BlockComment
                }
                (Inside::Quotes(quote), ..) if character == quote => Inside::Code,
                (Inside::LineComment, _, '\n') | (Inside::BlockComment, '*', '/') => Inside::Code,
                (unchanged, ..) => unchanged,
            };
            self.is_in_backticks ^= next == Inside::Code && character == '`';
            if next == Inside::Code {
                self.follow_brackets(character);
            }
            self.before = [last, if next == self.inside { character } else { ' ' }];
            self.inside = next;
        }
        Ok(())
    }

    fn follow_brackets(&mut self, character: char) {
        self.is_after_operand = match character {
            '[' => {
                let is_in_array = self.brackets.last() == Some(&false);
                self.brackets.push(!self.is_after_operand && !is_in_array);
                false
            }
            ']' => self.brackets.pop() == Some(false),
            _ => character.is_alphanumeric() || character == '_',
        };
    }

    pub fn hole(&mut self, hole: &Hole) -> Result<(), ParseError> {
        self.with_separators(hole, Self::value)
    }

    /// Every marker stands in plain SQL, so each choice of bodies is read as it was checked.
    pub fn marker(&mut self, marker: &Hole, template: &str) -> Result<(), ParseError> {
        self.note_split_name(marker, template);
        self.with_separators(marker, |check, marker| {
            check.before = [' '; 2];
            let (surroundings, fix) = match check.inside {
                Inside::Code if !check.is_in_backticks => return Ok(()),
                Inside::Code | Inside::Quotes(_) => (
                    "quotes",
                    "put the whole quoted text in each body, or build a value and pass it in a hole",
                ),
                Inside::LineComment | Inside::BlockComment => {
                    ("a comment", "end the comment before it, or write `$$` for a dollar sign")
                }
            };
            let cause = format!("this marker is inside {surroundings}, but a block holds whole tokens of SQL");
            Err(ParseError::syntax(marker.whole.clone(), cause, fix))
        })
    }

    /// `logs${if old}_archive${/if}` gives `logs _archive`, which is valid SQL for a table and its alias.
    fn note_split_name(&mut self, marker: &Hole, template: &str) {
        let before = template[..marker.whole.start].chars().next_back();
        let after = template[marker.whole.end..].chars().next();
        let is_in_name = |side: Option<char>| side.is_some_and(|c| c.is_alphanumeric() || c == '_');
        let divides_block = template[marker.code.clone()].trim_start().starts_with("else");
        let follows_piece = self.last_piece_end == Some(marker.whole.start);
        let precedes_piece = template[marker.whole.end..].starts_with("$[raw]");
        if (is_in_name(before) || follows_piece)
            && (is_in_name(after) || precedes_piece)
            && [before, after].contains(&Some('_'))
            && !divides_block
        {
            self.warning.get_or_insert(ParseError::syntax(
                marker.whole.clone(),
                "this marker seems to be inside a name, but it parts its two sides with a space",
                "write the whole name in each body, or put a space beside the marker",
            ));
        }
    }

    /// A separator is SQL too, and the next item or pass follows it. So `check` must hold there too.
    fn with_separators(
        &mut self,
        hole: &Hole,
        check: fn(&mut Self, &Hole) -> Result<(), ParseError>,
    ) -> Result<(), ParseError> {
        check(self, hole)?;
        let Some((spec, at)) = &hole.spec else { return Ok(()) };
        for separator in spec
            .join
            .iter()
            .flat_map(|join| [&join.separator].into_iter().chain(&join.last_separator))
        {
            self.read(separator, |_| at.end)?;
            check(self, hole).map_err(|_| {
                let surroundings =
                    if matches!(self.inside, Inside::LineComment | Inside::BlockComment) {
                        "a comment"
                    } else {
                        "quotes"
                    };
                let cause = format!("the separator leaves what follows it inside {surroundings}");
                ParseError::syntax(
                    hole.whole.clone(),
                    cause,
                    "close in the separator all that it opens",
                )
            })?;
        }
        Ok(())
    }

    fn value(&mut self, hole: &Hole) -> Result<(), ParseError> {
        self.before = [' '; 2];
        self.is_after_operand = false;
        let is_raw = hole.spec.as_ref().is_some_and(|(spec, _)| spec.conversion == Conversion::Raw);
        self.last_piece_end = is_raw.then_some(hole.whole.end);
        let (surroundings, fix) = match self.inside {
            Inside::Code => return Ok(()),
            Inside::Quotes(_) if is_raw => {
                let cause = "`raw` is inside quotes, which its text could end";
                let fix = "put the quotes in the text that `raw` gets. Or pass a value as a parameter, \
                    without `raw` and without quotes";
                return Err(ParseError::syntax(hole.whole.clone(), cause, fix));
            }
            Inside::Quotes('\'') => (
                "quotes",
                "remove the quotes, since a parameter needs none. Join it to other text with `||`, as in `'%' || $x`",
            ),
            Inside::Quotes(_) => (
                "a quoted name",
                "remove the quotes. For the name of a table or column, give `raw` a `&'static str` that has its own quotes",
            ),
            _ => ("a comment", "move it out of the comment, or write `$$` for a dollar sign"),
        };
        let cause = format!("this hole is inside {surroundings}, where SQL has no parameters");
        Err(ParseError::syntax(hole.whole.clone(), cause, fix))
    }
}

/// Replaces the error about a spec, if that spec is more likely the start of a JSON path in quotes.
pub fn explain_json_path(template: &str, error: ParseError) -> ParseError {
    let before_error = |&(start, _): &(usize, &str)| start <= error.at.start;
    let Some((start, _)) = template.match_indices("$[").take_while(before_error).last() else {
        return error;
    };
    let is_in_quotes = template[..start].matches('\'').count() % 2 == 1;
    if !is_in_quotes || template[start..error.at.start].contains('\'') {
        return error;
    }
    let fix = "a JSON path needs `$$[` in its place, as in `'$$[0]'`";
    ParseError::syntax(start..start + 2, "`$[` starts a spec, also inside SQL's quotes", fix)
}

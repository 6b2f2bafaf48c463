//! Follows the quotes and comments of an SQL template, one character at a time. It refuses a hole
//! that the database would not see as a parameter, and a placeholder that has no hole.
//!
//! ```text
//! name = '$name'    is refused, since the database would compare with the text `?`
//! ```

use s_interp_grammar::{Hole, ParseError};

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
}

impl SqlCheck {
    pub fn new(numbers_placeholders: bool) -> Self {
        Self { inside: Inside::Code, before: [' '; 2], numbers_placeholders }
    }

    pub fn is_in_line_comment(&self) -> bool {
        self.inside == Inside::LineComment
    }

    /// `place` turns an offset in `text` into an offset in the template.
    pub fn text(&mut self, text: &str, place: impl Fn(usize) -> usize) -> Result<(), ParseError> {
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
                        place(offset)..place(offset) + 1,
                        "this placeholder has no value, and would take that of a hole",
                        "write a hole in its place, such as `$id`",
                    ));
                }
                (Inside::Code, _, '\'' | '"') => Inside::Quotes(character),
                (Inside::Code, '-', '-') => Inside::LineComment,
                (Inside::Code, '/', '*') => Inside::BlockComment,
                (Inside::Quotes(quote), ..) if character == quote => Inside::Code,
                (Inside::LineComment, _, '\n') | (Inside::BlockComment, '*', '/') => Inside::Code,
                (unchanged, ..) => unchanged,
            };
            self.before = [last, if next == self.inside { character } else { ' ' }];
            self.inside = next;
        }
        Ok(())
    }

    pub fn hole(&mut self, hole: &Hole) -> Result<(), ParseError> {
        self.value(hole)?;
        // A separator is SQL too, and the next item follows it.
        let Some((spec, at)) = &hole.spec else { return Ok(()) };
        for separator in spec
            .join
            .iter()
            .flat_map(|join| [&join.separator].into_iter().chain(&join.last_separator))
        {
            self.text(separator, |_| at.end)?;
            self.value(hole)?;
        }
        Ok(())
    }

    fn value(&mut self, hole: &Hole) -> Result<(), ParseError> {
        self.before = [' '; 2];
        let (place, fix) = match self.inside {
            Inside::Code => return Ok(()),
            Inside::Quotes('\'') => (
                "quotes",
                "remove the quotes, since a parameter needs none. Join it to other text with `||`, as in `'%' || $x`",
            ),
            Inside::Quotes(_) => (
                "a quoted name",
                "remove the quotes for a value. For the name of a table or column, put a `&'static str` in with `raw`",
            ),
            _ => ("a comment", "move it out of the comment, or write `$$` for a dollar sign"),
        };
        let cause = format!("this hole is inside {place}, where SQL has no parameters");
        Err(ParseError::syntax(hole.whole.clone(), cause, fix))
    }
}

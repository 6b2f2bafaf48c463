//! Finds the `>` that closes a `$<` hole.
//!
//! A `>` counts only if it is outside brackets, literals and comments, and the code before it is
//! complete. The hole ends at the first such `>` that has no space before it. If they all have one,
//! it ends at the last.
//!
//! ```text
//! $<a > b> and    has the code    a > b
//! ```

use crate::lex::{self, Token};
use crate::walk::{MAX_TRIES, Walk};
use crate::{IsComplete, ParseError, ParseErrorKind, Range, excerpt};

/// The keywords that can stand right beside a name or a literal.
const JOINING_KEYWORDS: &str = "as async break const continue dyn else enum extern fn for if impl \
    in let loop match mod move mut pub raw ref return static struct trait type union unsafe use \
    where while yield";

/// A `>` that may close the hole.
#[derive(Clone, Copy)]
struct Candidate {
    at: usize,
    has_no_space: bool,
}

struct Candidates<'a> {
    walk: Walk<'a>,
    /// Whether a possible closer has been found already. What follows may then be ordinary text, so
    /// the search stops at the first sign of that.
    has_found_closer: bool,
    /// The offset just past the next `$`. It is computed only when a comment is met.
    next_dollar: usize,
    open_generics: usize,
    previous: &'a str,
    after_operand: bool,
    after_space: bool,
}

impl<'a> Candidates<'a> {
    fn new(text: &'a str, start: usize) -> Self {
        Self {
            walk: Walk::new(text, start, ">"),
            has_found_closer: false,
            next_dollar: 0,
            open_generics: 0,
            previous: "",
            after_operand: false,
            after_space: false,
        }
    }

    fn next(&mut self) -> Result<Option<Candidate>, ParseError> {
        loop {
            let at = self.walk.at;
            let outside = self.walk.outside_brackets();
            if self.has_found_closer && self.is_at_comment_with_dollar() {
                return Ok(None);
            }
            let (token, text) = match self.walk.step() {
                Ok(Some(step)) => step,
                Err(error) if !self.has_found_closer => return Err(error),
                _ => return Ok(None),
            };
            let has_no_space = !std::mem::replace(&mut self.after_space, token == Token::Space);
            if token.is_blank() {
                continue;
            }
            let previous = std::mem::replace(&mut self.previous, text);
            if text == "$"
                || self.has_found_closer && outside && self.is_not_rust(previous, token, text)
            {
                return Ok(None);
            }
            if !outside {
                continue;
            }
            match text {
                "<" if previous == ":" || self.open_generics > 0 => self.open_generics += 1,
                ">" if previous == "-" && self.open_generics > 0 => {}
                ">" if self.open_generics > 1 => self.open_generics -= 1,
                ">" if self.open_generics == 1 => {
                    self.open_generics = 0;
                    // `$<f::<>` is a hole whose code is unfinished, and `$<f::<>()>` goes on.
                    if previous == "<" {
                        return Ok(Some(Candidate { at, has_no_space }));
                    }
                }
                ">" => return Ok(Some(Candidate { at, has_no_space })),
                _ => {}
            }
        }
    }

    /// Whether a comment starts here and has a `$` in it. This reads no further than that `$`,
    /// however long the comment is.
    fn is_at_comment_with_dollar(&mut self) -> bool {
        let text = self.walk.text;
        let at = self.walk.at;
        if !matches!(text.as_bytes()[at..], [b'/', b'/' | b'*', ..]) {
            return false;
        }
        if self.next_dollar <= at {
            self.next_dollar = text[at..].find('$').map_or(text.len(), |found| at + found + 1);
        }
        lex::first_token(&text[at..self.next_dollar])
            .is_some_and(|(_, len)| at + len == self.next_dollar)
    }

    /// Spots prose and markup without the cost of parsing them.
    fn is_not_rust(&mut self, previous: &str, token: Token, text: &str) -> bool {
        let is_operand = match token {
            Token::Word => !JOINING_KEYWORDS.split(' ').any(|keyword| keyword == text),
            _ => matches!(token, Token::Number | Token::Quoted),
        };
        let after_operand = std::mem::replace(&mut self.after_operand, is_operand);
        is_operand && after_operand || token == Token::Invalid || (previous, text) == ("<", "/")
    }
}

/// The closer of the hole that `opener` starts. If no code is complete, the likeliest closer, so
/// that the caller can say what is wrong with the code.
///
/// `budget` is the bytes that may still be read twice; it keeps a template's cost linear.
pub fn find_closer(
    text: &str,
    opener: Range,
    is_complete: IsComplete<'_>,
    budget: &mut usize,
) -> Result<usize, ParseError> {
    let start = opener.end;
    let mut spend = |bytes: usize| {
        *budget = budget.checked_sub(bytes).ok_or_else(|| {
            let cause = "too many `>` could close this hole";
            ParseError::new(ParseErrorKind::Limit, opener.clone(), cause, "write it as `${…}`")
        })?;
        Ok(())
    };
    let mut candidates = Candidates::new(text, start);
    let mut last_spaced = None;
    let mut likeliest = None::<Candidate>;
    let mut failed_tries = 0;
    while let Some(candidate @ Candidate { at, has_no_space }) = candidates.next()? {
        if let Err(error) = spend(at - start) {
            return likeliest.filter(|_| last_spaced.is_none()).map(|c| c.at).ok_or(error);
        }
        if is_complete(&text[start..at]) {
            if has_no_space {
                return Ok(at);
            }
            last_spaced = Some(at);
            candidates.has_found_closer = true;
            continue;
        }
        // In `$<x:>8>` and `$<a b >> c>`, only the last `>` is meant as the closer.
        let inside_code =
            text[at + 1..].starts_with(|c: char| c.is_ascii_digit()) || text[..at].ends_with('>');
        if likeliest.is_none_or(|earlier| !earlier.has_no_space && has_no_space && !inside_code) {
            likeliest = Some(Candidate { has_no_space: has_no_space && !inside_code, ..candidate });
        }
        failed_tries += 1;
        candidates.has_found_closer |= failed_tries > MAX_TRIES;
    }
    spend(candidates.walk.at - start)?;
    last_spaced
        .or(likeliest.map(|candidate| candidate.at))
        .or_else(|| closer_past_dollars(text, start, is_complete))
        .ok_or_else(|| candidates.walk.unclosed(opener.clone(), "write `$$<` for the text `$<`"))
}

/// Finds the closer in `$<$x>`, so that the caller can explain the extra `$`.
fn closer_past_dollars(text: &str, start: usize, is_complete: IsComplete<'_>) -> Option<usize> {
    let (code, _) = crate::nearby(text, start)[start..].split_once('>')?;
    let has_other_hole = ["$<", "${", "$["].iter().any(|opener| code.contains(opener));
    let is_plain = lex::tokens(code).all(|(token, ..)| token != Token::LineComment);
    let has_dollar = lex::tokens(code).any(|(_, _, text)| text == "$");
    (has_dollar && is_plain && !has_other_hole && is_complete(&code.replace('$', "")))
        .then_some(start + code.len())
}

/// Refuses a hole that could as well end at a later `>`, as `$<x>0>` could. `hole` runs from the
/// `$` to the closer, and `code` is what is between the angle brackets.
pub fn refuse_second_reading(
    text: &str,
    hole: Range,
    code: Range,
    is_complete: IsComplete<'_>,
) -> Result<(), ParseError> {
    if text[hole.end..].starts_with(|c: char| c.is_whitespace() || c == '$') {
        return Ok(());
    }
    let mut candidates = Candidates::new(crate::nearby(text, hole.end), hole.end);
    candidates.has_found_closer = true;
    for _ in 0..MAX_TRIES {
        let Some(Candidate { at, has_no_space }) = candidates.next()? else { break };
        let tail = &text[hole.end..at];
        let is_one_expression =
            || !lex::tokens(tail).any(|(_, _, text)| text == ";") || tail.contains('{');
        if has_no_space && is_complete(&text[code.start..at]) && is_one_expression() {
            let dollar_and_spec = &text[hole.start..code.start - 1];
            let code = &text[code];
            let (operator_rest, right) = tail.split_at(usize::from(tail.starts_with(['=', '>'])));
            let [dollar_and_spec, code, tail, right] =
                [dollar_and_spec, code, tail, right.trim_start()].map(excerpt);
            let as_text = format!("`{dollar_and_spec}{{{code}}}{tail}>` if `{tail}>` is text");
            let fix = format!(
                "write `{dollar_and_spec}<{code} >{operator_rest} {right}>` if it is all one \
                 expression, or {as_text}"
            );
            let cause = "ambiguous hole: it could end at either `>`";
            let error = ParseError::syntax(hole.start..at + 1, cause, fix);
            return Err(error.or_without_code(format!("write {as_text}")));
        }
    }
    Ok(())
}

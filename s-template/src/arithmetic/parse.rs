//! Parses arithmetic.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/" | "%") signed)*
//! signed  = ("+" | "-") signed | operand [("^" | "**") signed]
//! operand = number | name | hole | name "(" sum,* ")" | "(" sum ")"
//! ```

use s_interp_grammar::{
    Dialect, Form, Hole, MAX_NESTING, ParseError, ParseErrorKind, Piece, Scanner, closest, excerpt,
};

use super::formula::Step;
use super::functions::Function;
use crate::Syntax;
use crate::body::push_growing_slowly;
use crate::name::{self, NameAndDefault};
use crate::show::{EXACT_INTEGERS, read_number};

/// The syntax of the holes for names that may stand inside arithmetic, such as `$(a)` in
/// `@{$(a)^2}`.
pub struct InnerHoles<'a> {
    syntax: &'a Syntax,
    dialect: Dialect,
}

impl<'a> InnerHoles<'a> {
    pub fn of(syntax: &'a Syntax) -> Self {
        Self {
            syntax,
            dialect: Dialect { delimiters: syntax.name_pairs().to_vec(), ..syntax.dialect.clone() },
        }
    }
}

/// Adds the formula's steps, and `Step::End`. After an error it has added none.
pub fn parse(
    text: &str,
    inner_holes: Option<&InnerHoles<'_>>,
    steps: &mut Vec<Step>,
) -> Result<(), ParseError> {
    let (earlier, scanner) =
        (steps.len(), inner_holes.map(|inner_holes| Scanner::new(text, &inner_holes.dialect)));
    let syntax = inner_holes.map(|inner_holes| inner_holes.syntax);
    let mut parser = Parser { text, at: 0, syntax, scanner, next_hole: None, depth: 0, steps };
    let result =
        parser.find_hole().and_then(|()| parser.sum()).and_then(|()| match parser.peek() {
            None => Ok(()),
            Some(')') => Err(parser.error("this `)` closes no bracket", "remove it, or add a `(`")),
            Some(_) => Err(parser.unexpected("an operator")),
        });
    match result {
        Ok(()) => push_growing_slowly(steps, Step::End),
        Err(_) => steps.truncate(earlier),
    }
    result
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    syntax: Option<&'a Syntax>,
    /// Finds the holes for names.
    scanner: Option<Scanner<'a>>,
    next_hole: Option<Hole>,
    depth: usize,
    steps: &'a mut Vec<Step>,
}

impl Parser<'_> {
    fn find_hole(&mut self) -> Result<(), ParseError> {
        let Some(scanner) = &mut self.scanner else { return Ok(()) };
        while let Some(piece) = scanner.next_piece(&mut name::is_complete)? {
            if let Piece::Hole(hole) = piece {
                self.next_hole = Some(hole);
                break;
            }
        }
        Ok(())
    }

    /// Skips spaces, and gives the next character.
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    /// Takes the next character if it is one of `marks`, and gives it with its offset.
    fn eat(&mut self, marks: &str) -> Option<(char, usize)> {
        let mark = self.peek().filter(|&next| marks.contains(next))?;
        // An opener such as `-<[` starts with an operator.
        if self.next_hole.as_ref().is_some_and(|hole| hole.whole.start == self.at) {
            return None;
        }
        self.at += 1;
        Some((mark, self.at - 1))
    }

    fn emit(&mut self, step: Step) {
        push_growing_slowly(self.steps, step);
    }

    fn error(&self, cause: impl Into<String>, fix: impl Into<String>) -> ParseError {
        ParseError::syntax(self.at..self.at, cause, fix)
    }

    fn unexpected(&mut self, expected: &str) -> ParseError {
        let found = self
            .peek()
            .map_or("the end".to_owned(), |_| format!("`{}`", excerpt(&self.text[self.at..])));
        let fix = match self.peek() {
            Some(',') => "a comma parts a function's arguments, and the decimal mark is a point",
            _ => "arithmetic has numbers, names, `+ - * / % ^`, brackets and functions",
        };
        self.error(format!("expected {expected}, found {found}"), fix)
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Result<(), ParseError>) -> Result<(), ParseError> {
        if self.depth == MAX_NESTING {
            let cause = format!("the arithmetic nests more than {MAX_NESTING} levels deep");
            return Err(ParseError::new(
                ParseErrorKind::Limit,
                self.at..self.at,
                cause,
                "compute a part of it first",
            ));
        }
        self.depth += 1;
        parse(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn chain(
        &mut self,
        marks: &str,
        operand: fn(&mut Self) -> Result<(), ParseError>,
    ) -> Result<(), ParseError> {
        operand(self)?;
        while let Some((mark, offset)) = self.eat(marks) {
            operand(self)?;
            self.emit(Step::Operator { mark: mark as u8, at: offset as u32 });
        }
        Ok(())
    }

    fn sum(&mut self) -> Result<(), ParseError> {
        self.chain("+-", |parser| parser.chain("*/%", Self::signed))
    }

    fn signed(&mut self) -> Result<(), ParseError> {
        if let Some((sign, _)) = self.eat("+-") {
            self.nested(Self::signed)?;
            if sign == '-' {
                self.emit(Step::Negate);
            }
            return Ok(());
        }
        self.operand()?;
        let has_stars = self.peek().is_some() && self.text[self.at..].starts_with("**");
        if let Some((_, offset)) = self.eat(if has_stars { "*" } else { "^" }) {
            self.at += usize::from(has_stars);
            self.nested(Self::signed)?;
            self.emit(Step::Operator { mark: b'^', at: offset as u32 });
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<(), ParseError> {
        if let Some((_, open)) = self.eat("(") {
            self.nested(Self::sum)?;
            return self.close_bracket(open);
        }
        let (text, start) = (self.text, self.at);
        if let (Some(hole), Some(syntax)) =
            (self.next_hole.take_if(|hole| hole.whole.start == start), self.syntax)
        {
            return self.hole(&hole, syntax);
        }
        let name = &text[start..][..name::name_len(&text[start..])];
        if name.is_empty() {
            return self.number();
        }
        self.at += name.len();
        let (at, name_end) = (start as u32, self.at as u32);
        match (name, self.eat("(")) {
            (_, Some((_, open))) => return self.call(name, start, open),
            ("pi", None) => self.emit(Step::Pi { at }),
            _ => self.emit(Step::Variable { at, name_start: at, name_end }),
        }
        Ok(())
    }

    fn number(&mut self) -> Result<(), ParseError> {
        let (text, at) = (&self.text[self.at..], self.at as u32);
        let written = &text[..number_len(text)];
        let float = written.parse().or_else(|_| written.replace(['d', 'D'], "e").parse());
        let float: f64 = float.map_err(|_| self.unexpected("a number or a name"))?;
        self.at += written.len();
        let digits = || {
            written
                .split(['e', 'E', 'd', 'D'])
                .take(1)
                .flat_map(str::bytes)
                .filter(u8::is_ascii_digit)
                .count()
        };
        let is_long = float >= EXACT_INTEGERS && digits() > f64::DIGITS as usize;
        self.emit(if is_long {
            Step::LongInteger { at, end: self.at as u32 }
        } else {
            Step::Number { float, at }
        });
        Ok(())
    }

    fn hole(&mut self, hole: &Hole, syntax: &Syntax) -> Result<(), ParseError> {
        if let Some((_, at)) = &hole.spec {
            let cause = "a name inside arithmetic is a number, and takes no spec";
            return Err(ParseError::new(
                ParseErrorKind::Spec,
                at.clone(),
                cause,
                "put the spec at the start of the outer hole",
            ));
        } else if let Form::ShellDefault(_) = hole.form {
            return Err(self.error(
                "a name inside arithmetic takes no word of the shell's",
                "give it with `:=` in an earlier hole",
            ));
        }
        let NameAndDefault { name, default } = name::of(self.text, hole, syntax)?;
        if let Some(at) = default {
            let number = read_number(&self.text[at.clone()]);
            let number = number.ok_or_else(|| {
                ParseError::syntax(
                    at,
                    "a default inside arithmetic must be a number",
                    "write one such as 1.5",
                )
            })?;
            self.emit(Step::Default(number.to_f64()));
        }
        self.emit(Step::Variable {
            at: self.at as u32,
            name_start: name.start as u32,
            name_end: name.end as u32,
        });
        self.at = hole.whole.end;
        if self.at > name.end {
            self.emit(Step::HoleEnd(self.at as u32));
        }
        self.find_hole()
    }

    fn call(&mut self, name: &str, start: usize, open: usize) -> Result<(), ParseError> {
        let declared = self.syntax.iter().flat_map(|syntax| &syntax.functions).map(String::as_str);
        let is_declared = declared.clone().any(|declared| name::are_same(declared, name));
        let function = Function::named(name).filter(|_| !is_declared);
        if function.is_none() && !is_declared {
            let fix =
                match closest(name, declared.chain(Function::names().map(|name| -> &str { name })))
                {
                    Some(close) => format!("the closest one is `{}`", excerpt(close)),
                    None => "use one such as `sqrt`, `ln` or `round`".to_owned(),
                };
            let own = if self.syntax.is_some() {
                ", or declare your own with `Syntax::allow_function`"
            } else {
                ""
            };
            return Err(ParseError::syntax(
                start..open,
                format!("unknown function `{}`", excerpt(name)),
                fix + own,
            ));
        }
        let mut arguments = 0;
        while arguments == 0 && self.peek() != Some(')') || arguments > 0 && self.eat(",").is_some()
        {
            self.nested(Self::sum)?;
            arguments += 1;
        }
        self.close_bracket(open)?;
        let (allowed, in_words) =
            function.map_or((1..=u32::MAX, "one argument or more"), Function::arity);
        if !allowed.contains(&arguments) {
            let (cause, fix) = (
                format!("`{name}` takes {in_words}, not {arguments}"),
                "commas part the arguments, and the decimal mark is a point",
            );
            return Err(ParseError::syntax(start..open, cause, fix));
        }
        let (at, end) = (start as u32, self.text[..self.at].trim_end().len() as u32);
        self.emit(function.map_or(Step::UserCall { arguments, at, end }, |function| Step::Call {
            function,
            arguments,
            at,
        }));
        Ok(())
    }

    fn close_bracket(&mut self, open: usize) -> Result<(), ParseError> {
        match (self.eat(")"), self.peek()) {
            (Some(_), _) => Ok(()),
            (None, None) => {
                Err(ParseError::syntax(open..open + 1, "this `(` is never closed", "add a `)`"))
            }
            (None, Some(_)) => Err(self.unexpected("an operator or `)`")),
        }
    }
}

/// The length of what may be a number such as `1.5`, `.5`, `1e+05` or Fortran's `1D+05`.
fn number_len(text: &str) -> usize {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut len = digits(0);
    if text[len..].starts_with('.') {
        len = digits(len + 1);
    }
    match text.as_bytes()[len..] {
        [b'e' | b'E' | b'd' | b'D', b'0'..=b'9', ..] => digits(len + 1),
        [b'e' | b'E' | b'd' | b'D', b'+' | b'-', b'0'..=b'9', ..] => digits(len + 2),
        _ => len,
    }
}

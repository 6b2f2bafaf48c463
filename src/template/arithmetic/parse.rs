//! Parses arithmetic.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/" | "%") signed)*
//! signed  = ("+" | "-") signed | operand ["^" signed]
//! operand = number | name | hole | name "(" sum,* ")" | "(" sum ")"
//! ```

use std::collections::VecDeque;

use s_interp_grammar::{Fault, FaultKind, MAX_NESTING, Piece, Range, closest};

use super::functions::Function;
use super::{Formula, Step};
use crate::template::{Syntax, parse};
use s_interp_grammar::excerpt;

impl Formula {
    /// With a `syntax`, its holes for names can stand in the text.
    pub fn parse(text: &str, syntax: Option<&Syntax>) -> Result<Self, Fault> {
        let keys = syntax.map(|syntax| keys(text, syntax)).transpose()?.unwrap_or_default();
        let mut parser = Parser { text, at: 0, keys, depth: 0, formula: Self::default() };
        parser.sum()?;
        match parser.peek() {
            None => Ok(parser.formula),
            Some(')') => Err(parser.fault("this `)` closes no bracket", "remove it, or add a `(`")),
            Some(_) => Err(parser.unexpected("an operator")),
        }
    }
}

/// A hole for a name, inside arithmetic.
struct Key {
    whole: Range,
    name: Range,
}

fn keys(text: &str, syntax: &Syntax) -> Result<VecDeque<Key>, Fault> {
    let (mut scanner, mut keys) = (syntax.key_scanner(text), VecDeque::new());
    while let Some(piece) = scanner.next_piece(&mut parse::is_complete)? {
        let Piece::Hole(hole) = piece else { continue };
        if let Some((_, at)) = hole.spec {
            let cause = "a name inside arithmetic is a number, and takes no spec";
            return Err(Fault::new(
                FaultKind::Spec,
                at,
                cause,
                "put the spec at the start of the outer hole",
            ));
        }
        keys.push_back(Key { name: parse::name(text, &hole)?, whole: hole.whole });
    }
    Ok(keys)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    keys: VecDeque<Key>,
    depth: usize,
    formula: Formula,
}

impl Parser<'_> {
    /// Skips spaces, and gives the next character.
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    /// Takes the next character if it is one of `marks`, and gives it with its offset.
    fn eat(&mut self, marks: &str) -> Option<(char, usize)> {
        let mark = self.peek().filter(|&next| marks.contains(next))?;
        // An opener such as `-<[` starts with an operator.
        if self.keys.front().is_some_and(|key| key.whole.start == self.at) {
            return None;
        }
        self.at += 1;
        Some((mark, self.at - 1))
    }

    fn emit(&mut self, step: Step, offset: usize) {
        self.formula.steps.push((step, offset as u32));
    }

    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) -> Fault {
        Fault::syntax(self.at..self.at, cause, fix)
    }

    fn unexpected(&mut self, expected: &str) -> Fault {
        let found = self
            .peek()
            .map_or("the end".to_owned(), |_| format!("`{}`", excerpt(&self.text[self.at..])));
        let fix = match self.peek() {
            Some(',') => "a comma parts a function's arguments, and the decimal mark is a point",
            _ => "arithmetic has numbers, names, `+ - * / % ^`, brackets and functions",
        };
        self.fault(format!("expected {expected}, found {found}"), fix)
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        if self.depth == MAX_NESTING {
            let cause = format!("the arithmetic nests more than {MAX_NESTING} levels deep");
            return Err(Fault::new(
                FaultKind::Limit,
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
        operand: fn(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        operand(self)?;
        while let Some((mark, offset)) = self.eat(marks) {
            operand(self)?;
            self.emit(Step::Operator(mark), offset);
        }
        Ok(())
    }

    fn sum(&mut self) -> Result<(), Fault> {
        self.chain("+-", |parser| parser.chain("*/%", Self::signed))
    }

    fn signed(&mut self) -> Result<(), Fault> {
        if let Some((sign, offset)) = self.eat("+-") {
            self.nested(Self::signed)?;
            if sign == '-' {
                self.emit(Step::Negate, offset);
            }
            return Ok(());
        }
        self.operand()?;
        if let Some((mark, offset)) = self.eat("^") {
            self.nested(Self::signed)?;
            self.emit(Step::Operator(mark), offset);
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<(), Fault> {
        if let Some((_, open)) = self.eat("(") {
            self.nested(Self::sum)?;
            return self.close_bracket(open);
        }
        let (text, start) = (self.text, self.at);
        if self.keys.front().is_some_and(|key| key.whole.start == start) {
            let Key { whole, name } = self.keys.pop_front().expect("there is a first key");
            self.variable(&text[name], whole);
            return Ok(());
        }
        let name = &text[start..][..parse::name_len(&text[start..])];
        if name.is_empty() {
            let len = number_len(&text[start..]);
            let number = text[start..start + len]
                .parse()
                .map_err(|_| self.unexpected("a number or a name"))?;
            self.at += len;
            self.emit(Step::Number(number), start);
            return Ok(());
        }
        self.at += name.len();
        match (name, self.eat("(")) {
            (_, Some((_, open))) => return self.call(name, start, open),
            ("pi", None) => self.emit(Step::Number(std::f64::consts::PI), start),
            _ => self.variable(name, start..start + name.len()),
        }
        Ok(())
    }

    fn variable(&mut self, name: &str, at: Range) {
        self.at = at.end;
        self.emit(Step::Variable, at.start);
        self.formula.variables.push((name.to_owned(), at));
    }

    fn call(&mut self, name: &str, start: usize, open: usize) -> Result<(), Fault> {
        let function = Function::named(name).ok_or_else(|| {
            let fix = format!(
                "the closest one is `{}`",
                closest(name, Function::names()).unwrap_or_default()
            );
            Fault::syntax(start..open, format!("unknown function `{}`", excerpt(name)), fix)
        })?;
        let mut arguments = 0;
        while arguments == 0 && self.peek() != Some(')') || arguments > 0 && self.eat(",").is_some()
        {
            self.nested(Self::sum)?;
            arguments += 1;
        }
        self.close_bracket(open)?;
        let (allowed, in_words) = function.arity();
        if !allowed.contains(&arguments) {
            let fix = "commas part the arguments, and the decimal mark is a point";
            return Err(Fault::syntax(
                start..open,
                format!("`{name}` takes {in_words}, not {arguments}"),
                fix,
            ));
        }
        self.emit(Step::Call { function, arguments }, start);
        Ok(())
    }

    fn close_bracket(&mut self, open: usize) -> Result<(), Fault> {
        match (self.eat(")"), self.peek()) {
            (Some(_), _) => Ok(()),
            (None, None) => {
                Err(Fault::syntax(open..open + 1, "this `(` is never closed", "add a `)`"))
            }
            (None, Some(_)) => Err(self.unexpected("an operator or `)`")),
        }
    }
}

/// The length of what may be a number such as `1.5`, `.5` or `1e+05`.
fn number_len(text: &str) -> usize {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut len = digits(0);
    if text[len..].starts_with('.') {
        len = digits(len + 1);
    }
    match text.as_bytes()[len..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(len + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(len + 2),
        _ => len,
    }
}

//! Takes a hole's text, and refuses it if it would overflow the stack of syn's parser or of
//! rustc's.
//!
//! This runs before any real parser, so it estimates the depth from the tokens. Counting only
//! brackets and tokens is not enough. A few hundred closures in a row, as in `|| || … a`, overflow
//! the stack without any bracket, while a flat sum with far more tokens is valid and must compile.

use s_interp_grammar::MAX_NESTING;
use s_interp_grammar::lex::{self, Token};

use super::InvalidCode;
use crate::tokens::is_keyword;

/// `a + b + c` looks flat, but its tree is as deep as it is long.
pub const MAX_CHAIN: usize = 4096;

/// The constructs that are open at one point of the code.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// The open brackets, and all that was open outside the innermost of them.
    brackets: usize,
    /// `-`, `!`, `*` and `&` that await their operand.
    unary: usize,
    /// Closures, assignments and keywords such as `return`, whose operand is all the code to their
    /// right.
    greedy: usize,
    generics: usize,
    chain: usize,
    /// The number of `<` that were taken for comparisons. In a macro's arguments they may open
    /// generics.
    comparisons: usize,
    types: Types,
    in_closure_head: bool,
}

/// How far the present type extends. Inside a type, `<` opens generics and is not a comparison.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Types {
    #[default]
    None,
    /// After `as` or `->`, up to the next operator.
    ToOperator,
    /// After `let`, `const` or `static`, up to the `=`.
    ToValue,
    /// After `fn`, `impl` or `trait`, up to the body.
    ToBody,
    /// In a type's brackets, or in its definition.
    Throughout,
}

impl Depth {
    fn total(self) -> usize {
        self.brackets + self.unary + self.greedy + self.generics
    }

    fn is_in_type(self) -> bool {
        self.types != Types::None || self.generics > 0 || self.in_closure_head
    }

    /// Notes where types start and end.
    fn follow_types(&mut self, written: &str, before: &str, after_operand: bool) {
        let starts = match written {
            "as" => Types::ToOperator,
            ">" if before.ends_with('-') => Types::ToOperator,
            "let" | "const" | "static" => Types::ToValue,
            "fn" | "impl" | "trait" if self.types == Types::None => Types::ToBody,
            "struct" | "enum" | "union" | "type" => Types::Throughout,
            _ => Types::None,
        };
        let ends = match (self.types, written) {
            (Types::ToOperator, "," | "=" | "|" | "+" | "/" | "%" | "^" | "{") => true,
            (Types::ToOperator, "&" | "*" | "!") => after_operand,
            (Types::ToValue, "=" | "{") | (Types::ToBody, "{") => true,
            _ => false,
        };
        if (ends && self.generics == 0) || starts > self.types {
            self.types = starts;
        }
    }
}

pub fn check(text: &str) -> Result<(), InvalidCode> {
    let mut outer = Vec::<Depth>::new();
    let mut depth = Depth::default();
    let mut after_operand = false;
    for (token, at, written) in lex::tokens(text).filter(|(token, ..)| !token.is_blank()) {
        let before = &text[..at];
        let after = &text[at + written.len()..];
        let chain_outside = outer.last().map_or(0, |outer| outer.chain);
        // rustc expands each of these to several levels.
        depth.chain += if matches!(written, "?" | "await") { 16 } else { 1 };
        depth.follow_types(written, before, after_operand);
        match (token, written) {
            (Token::Open, _) => {
                outer.push(depth);
                let types = if depth.is_in_type() { Types::Throughout } else { Types::None };
                let Depth { chain, comparisons, .. } = depth;
                depth = Depth {
                    brackets: depth.total() + 1,
                    chain,
                    comparisons,
                    types,
                    ..Depth::default()
                };
            }
            (Token::Close, _) => {
                depth = outer.pop().unwrap_or_default();
                // A block ends the head of an `if`, a `match` or a loop.
                depth.greedy -= usize::from(written == "}" && depth.greedy > 0);
                // A block also ends a `struct` or an `enum`.
                if written == "}"
                    && depth.generics == 0
                    && outer.last().is_none_or(|outer| !outer.is_in_type())
                {
                    depth.types = Types::None;
                }
            }
            (_, ";") => {
                depth = Depth { brackets: depth.brackets, chain: chain_outside, ..Depth::default() }
            }
            (_, ",") if depth.generics == 0 && !depth.in_closure_head => {
                depth.unary = 0;
                depth.greedy = 0;
                depth.chain = chain_outside;
            }
            (_, "|") if depth.in_closure_head => depth.in_closure_head = false,
            (_, "|") if !after_operand && !before.ends_with('|') || before.ends_with("||") => {
                depth.in_closure_head = true;
                depth.greedy += 1;
            }
            (_, "<")
                if depth.is_in_type()
                    || !after_operand && !before.ends_with('<')
                    || before.ends_with("<<") =>
            {
                depth.generics += 1;
            }
            (_, "<") => depth.comparisons += 1,
            (_, ">") if before.ends_with('-') => depth.greedy += 1,
            (_, ">") if depth.comparisons > MAX_NESTING && has_no_right_side(after) => {
                return Err(InvalidCode::TooDeep);
            }
            (_, ">") => depth.generics = depth.generics.saturating_sub(1),
            (_, "=")
                if !before.ends_with(['=', '!', '<', '>']) && !after.starts_with(['=', '>']) =>
            {
                depth.greedy += 1
            }
            (_, ".") if after.starts_with('.') => depth.greedy += 1,
            (
                _,
                "return" | "break" | "yield" | "become" | "box" | "if" | "match" | "while" | "for"
                | "@",
            ) => depth.greedy += 1,
            (_, "-" | "!" | "*" | "&") if !after_operand => depth.unary += 1,
            (Token::Punct, _) if after_operand => depth.unary = 0,
            _ => {}
        }
        after_operand = match token {
            Token::Word => {
                !is_keyword(written) || matches!(written, "self" | "true" | "false" | "await")
            }
            Token::Number | Token::Quoted | Token::Close => true,
            _ => written == "?",
        };
        if depth.total() > MAX_NESTING {
            return Err(InvalidCode::TooDeep);
        }
        if depth.chain > MAX_CHAIN {
            return Err(InvalidCode::TooLong);
        }
    }
    Ok(())
}

/// Whether a `>` before this text can only close generics.
fn has_no_right_side(after: &str) -> bool {
    let mut next = after.chars().filter(|c| !c.is_whitespace()).take(2);
    let next = [next.next(), next.next()];
    matches!(
        next,
        [None | Some(',' | ';' | ')' | ']' | '}'), _] | [Some('>'), None | Some('>' | ',')]
    )
}

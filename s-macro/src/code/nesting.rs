//! Refuses code that would overflow the stack of a recursive parser, syn's or rustc's.

use s_interp_grammar::MAX_NESTING;
use s_interp_grammar::lex::{self, Token};

use super::{Refusal, is_keyword};

/// `a + b + c` looks flat, but its tree is as deep as it is long.
pub const MAX_CHAIN: usize = 4096;

/// What is open at one point of the code. Each count includes those of the brackets around it.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// Brackets, and what was open where they were opened.
    brackets: usize,
    /// `-`, `!`, `*` and `&` that await their operand.
    unary: usize,
    /// Closures, assignments and keywords, which take in all that is to their right.
    greedy: usize,
    generics: usize,
    chain: usize,
    may_be_in_type: bool,
    in_closure_head: bool,
}

impl Depth {
    fn total(self) -> usize {
        self.brackets + self.unary + self.greedy + self.generics
    }
}

pub fn check(text: &str) -> Result<(), Refusal> {
    let mut outer = Vec::<Depth>::new();
    let mut depth = Depth::default();
    let mut after_operand = false;
    for (token, at, written) in lex::tokens(text).filter(|(token, ..)| !token.is_blank()) {
        let (before, after) = (&text[..at], &text[at + written.len()..]);
        let chain_outside = outer.last().map_or(0, |outer| outer.chain);
        // rustc expands each of these to several levels.
        depth.chain += if matches!(written, "?" | "await") { 16 } else { 1 };
        match (token, written) {
            (Token::Open, _) => {
                outer.push(depth);
                let Depth { chain, may_be_in_type, .. } = depth;
                depth = Depth {
                    brackets: depth.total() + 1,
                    chain,
                    may_be_in_type,
                    ..Depth::default()
                };
            }
            (Token::Close, _) => {
                depth = outer.pop().unwrap_or_default();
                // A block ends the head of an `if`, a `match` or a loop.
                depth.greedy -= usize::from(written == "}" && depth.greedy > 0);
            }
            (_, ";") => {
                depth = Depth { brackets: depth.brackets, chain: chain_outside, ..Depth::default() }
            }
            (_, ",") if depth.generics == 0 && !depth.in_closure_head => {
                (depth.unary, depth.greedy, depth.chain) = (0, 0, chain_outside);
            }
            (_, "|") if depth.in_closure_head => depth.in_closure_head = false,
            (_, "|") if !after_operand && !before.ends_with('|') || before.ends_with("||") => {
                (depth.in_closure_head, depth.greedy) = (true, depth.greedy + 1);
            }
            (_, "<")
                if depth.may_be_in_type
                    || !after_operand && !before.ends_with('<')
                    || before.ends_with("<<") =>
            {
                depth.generics += 1;
            }
            (_, ">") if before.ends_with('-') => {
                (depth.may_be_in_type, depth.greedy) = (true, depth.greedy + 1)
            }
            (_, ">") => depth.generics = depth.generics.saturating_sub(1),
            (_, "as" | ":" | "type" | "impl") => depth.may_be_in_type = true,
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
            return Err(Refusal::TooDeep);
        }
        if depth.chain > MAX_CHAIN {
            return Err(Refusal::TooLong);
        }
    }
    Ok(())
}

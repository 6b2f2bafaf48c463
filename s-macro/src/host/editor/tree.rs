//! Takes a hole's text, and gives its tokens as a tree with their offsets. syn's tree has no
//! offsets on stable Rust.

use s_interp_grammar::lex::{self, Token};

use crate::tokens::is_keyword;

pub struct Node<'a> {
    pub token: Token,
    pub at: usize,
    /// A whole operator, such as `=>`, or a group's opening bracket.
    pub text: &'a str,
    pub children: Vec<Node<'a>>,
}

const OPERATORS: [&str; 11] = ["::", "=>", "->", "==", "!=", "<=", ">=", "&&", "||", "..", "..="];

pub fn parse(code: &str) -> Vec<Node<'_>> {
    let mut outer = Vec::new();
    let mut nodes = Vec::<Node<'_>>::new();
    for (token, at, text) in lex::tokens(code).filter(|(token, ..)| !token.is_blank()) {
        let joined = nodes.last().map(|last| &code[last.at..at + text.len()]);
        match (token, nodes.last_mut(), joined) {
            (Token::Punct, Some(last), Some(joined)) if OPERATORS.contains(&joined) => {
                last.text = joined
            }
            (Token::Close, ..) => {
                let children = std::mem::replace(&mut nodes, outer.pop().unwrap_or_default());
                if let Some(group) = nodes.last_mut() {
                    group.children = children;
                }
            }
            _ => {
                nodes.push(Node { token, at, text, children: Vec::new() });
                if token == Token::Open {
                    outer.push(std::mem::take(&mut nodes));
                }
            }
        }
    }
    nodes
}

impl Node<'_> {
    pub fn is_name(&self) -> bool {
        self.token == Token::Word && self.text != "_" && !is_keyword(self.text)
    }

    pub fn is_capitalised(&self) -> bool {
        self.token == Token::Word && self.text.starts_with(char::is_uppercase)
    }

    pub fn ends_operand(&self) -> bool {
        self.is_name()
            || matches!(self.token, Token::Number | Token::Quoted | Token::Open)
            || matches!(self.text, "?" | "self" | "true" | "false" | "await")
    }
}

/// The text of the node at `index`, or nothing outside the list.
pub fn text_at<'a>(nodes: &[Node<'a>], index: usize) -> &'a str {
    nodes.get(index).map_or("", |node| node.text)
}

/// The index of the first node from `start` on that is one of `marks`, or the length. It passes
/// over generic arguments.
pub fn find(nodes: &[Node<'_>], start: usize, marks: &[&str]) -> usize {
    let mut index = start;
    while index < nodes.len() && !marks.contains(&nodes[index].text) {
        index = if opens_generics(nodes, index) { after_generics(nodes, index) } else { index + 1 };
    }
    index.min(nodes.len())
}

pub fn opens_generics(nodes: &[Node<'_>], index: usize) -> bool {
    nodes[index].text == "<" && text_at(nodes, index.wrapping_sub(1)) == "::"
}

/// The index after the `>` that closes the `<` at `open`.
pub fn after_generics(nodes: &[Node<'_>], open: usize) -> usize {
    let mut depth = 0;
    let len = nodes[open..].iter().position(|node| {
        depth += i32::from(node.text == "<") - i32::from(node.text == ">");
        depth == 0
    });
    len.map_or(nodes.len(), |len| open + len + 1)
}

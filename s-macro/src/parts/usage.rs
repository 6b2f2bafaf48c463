//! How the holes use the named values.

use std::collections::HashSet;

use s_interp_grammar::lex::{self, Token};

use crate::named::Named;

pub struct Usage<'a> {
    named: &'a [Named],
    /// The named values that are all of a hole, by index.
    shown: HashSet<usize>,
    /// The names that other code may use.
    mentioned: HashSet<String>,
}

impl<'a> Usage<'a> {
    pub fn new(named: &'a [Named]) -> Self {
        Self { named, shown: HashSet::new(), mentioned: HashSet::new() }
    }

    pub fn first_unused(&self) -> Option<&'a Named> {
        let mut indexed = self.named.iter().enumerate();
        let unused = indexed.find(|(index, named)| {
            !self.shown.contains(index) && !self.mentioned.contains(&named.name)
        });
        unused.map(|(_, named)| named)
    }

    /// Whether some hole does more with a named value than show it.
    pub fn computes_with_any(&self) -> bool {
        self.named.iter().any(|named| self.mentioned.contains(&named.name))
    }

    /// Notes a hole's code, and gives the named value that is all of it.
    pub fn show(&mut self, code: &str) -> Option<usize> {
        let index = self.named.iter().position(|named| named.name == code.trim_start_matches("r#"));
        match index {
            Some(index) => _ = self.shown.insert(index),
            None => self.mention(code),
        }
        index
    }

    /// Notes each name that `code` may use. One in a string counts if a macro could read it.
    pub fn mention(&mut self, code: &str) {
        if self.named.is_empty() {
            return;
        }
        let mut has_macro = false;
        for (token, at, written) in lex::tokens(code) {
            let is_member = code[..at].ends_with('.') && !code[..at].ends_with("..");
            match token {
                Token::Word if !is_member => {
                    self.mentioned.insert(written.trim_start_matches("r#").to_owned());
                }
                Token::Punct => has_macro |= written == "!",
                Token::Quoted if has_macro => {
                    let words =
                        written.split(|c: char| lex::word_len(c.encode_utf8(&mut [0; 4])) == 0);
                    self.mentioned.extend(words.map(str::to_owned));
                }
                _ => {}
            }
        }
    }
}

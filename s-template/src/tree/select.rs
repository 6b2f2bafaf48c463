//! Takes a parsed tree and a choice of names, and turns the other holes back into their source text.

use super::{Hole, HoleWithDefault, Piece, Tree, each_hole, push_text};
use crate::arithmetic::Input;

pub fn select(tree: &Tree, is_chosen: &dyn Fn(&str) -> bool) -> Tree {
    let source = tree.source.as_deref().expect("only a parsed template has holes as written");
    let mut pieces = Vec::new();
    Selection { source, is_chosen }.add(&tree.pieces, &mut pieces);
    Tree { syntax: tree.syntax.clone(), pieces, source: tree.source.clone(), functions: Vec::new() }
}

struct Selection<'a> {
    source: &'a str,
    is_chosen: &'a dyn Fn(&str) -> bool,
}

impl Selection<'_> {
    fn add(&self, pieces: &[Piece], out: &mut Vec<Piece>) {
        for piece in pieces {
            match piece {
                Piece::Text(text) => push_text(out, text),
                Piece::Hole(hole) if self.keeps(hole) => out.push(piece.clone()),
                Piece::Hole(hole) => push_text(out, hole.source()),
                Piece::WithDefault(piece) => self.add_with_default(piece, out),
            }
        }
    }

    fn add_with_default(&self, piece: &HoleWithDefault, out: &mut Vec<Piece>) {
        if self.keeps(&piece.hole) {
            let mut default = Vec::new();
            self.add(&piece.default, &mut default);
            let kept = HoleWithDefault { default: default.into(), ..piece.clone() };
            out.push(Piece::WithDefault(Box::new(kept)));
            return;
        }
        let mut keeps_inner_hole = false;
        each_hole(&piece.default, &mut |hole| keeps_inner_hole |= self.keeps(hole));
        if keeps_inner_hole {
            push_text(out, piece.hole.source());
            self.add(&piece.default, out);
            push_text(out, &piece.closer);
        } else {
            push_text(out, &self.source[piece.in_source.clone()]);
        }
    }

    /// Arithmetic is kept if it has names, and all of them are chosen.
    fn keeps(&self, hole: &Hole) -> bool {
        let Some(formula) = hole.formula() else { return (self.is_chosen)(hole.code()) };
        let mut variables = formula.inputs().filter(|&(_, input)| input != Input::Pi).peekable();
        variables.peek().is_some() && variables.all(|(name, _)| (self.is_chosen)(name))
    }
}

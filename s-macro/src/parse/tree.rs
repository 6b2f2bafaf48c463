//! Takes a template's parts and markers in order, and nests the parts in their blocks.

use proc_macro2::TokenStream;
use s_interp_grammar::MarkerKind;

use super::items::Marker;
use super::{Block, Branch, Part, push_text};

#[derive(Default)]
pub struct TreeBuilder {
    /// The parts of the innermost open body, or else of the template.
    pub parts: Vec<Part>,
    /// The innermost is last.
    open: Vec<OpenBlock>,
    /// Whether there have been only markers since the last line break.
    pub is_after_line_break: bool,
}

struct OpenBlock {
    parts_before: Vec<Part>,
    /// The body of the last one is still being read.
    branches: Vec<Branch>,
    separator: Option<String>,
    line: usize,
    may_jump: bool,
}

impl TreeBuilder {
    /// `head` is the code of a marker that starts a body. The markers must have been checked to form
    /// blocks.
    pub fn marker(&mut self, marker: &Marker, head: Option<TokenStream>) {
        let parts = std::mem::take(&mut self.parts);
        if marker.kind.opens_block() {
            let join = marker.hole.spec.as_ref().and_then(|(spec, _)| spec.join.as_ref());
            self.open.push(OpenBlock {
                parts_before: parts,
                branches: Vec::new(),
                separator: join.map(|join| join.separator.clone()),
                line: marker.line,
                may_jump: false,
            });
        } else if let Some(branch) = self.open.last_mut().and_then(|open| open.branches.last_mut())
        {
            branch.body = parts;
        }
        let mut open = self.open.pop().expect("each marker is in a block");
        if let Some(head) = head {
            open.branches.push(Branch { head, body: Vec::new() });
            self.open.push(open);
            return;
        }
        self.parts = open.parts_before;
        self.parts.push(Part::Block(Block {
            is_loop: marker.kind == MarkerKind::EndFor,
            branches: open.branches,
            separator: open.separator,
            closes_after_line_break: self.is_after_line_break,
            has_several_lines: marker.line != open.line,
            may_jump: open.may_jump,
        }));
    }

    /// Takes the code of each hole.
    pub fn note_hole(&mut self, code: &str) {
        self.is_after_line_break = false;
        for open in &mut self.open {
            open.may_jump |= code.contains("break") || code.contains("continue");
        }
    }

    /// Ends a line that is dropped if it comes out blank. One that ends in visible text never does.
    pub fn line_end(&mut self, line_break: &str) {
        let is_visible =
            |text: &str| text.trim_end_matches([' ', '\t']).ends_with(|last: char| last != '\n');
        match self.parts.last() {
            Some(Part::Text(text)) if is_visible(text) => push_text(&mut self.parts, line_break),
            _ => self.parts.push(Part::LineEnd(line_break.to_owned())),
        }
        self.is_after_line_break = true;
    }
}

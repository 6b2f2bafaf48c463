//! A parsed template: its text, and a flat list of the slots in it.
//!
//! A template at the size limit may have 33 million holes. So a slot is seven integers, and all
//! else is shared. The size limit lets offsets fit 32 bits.

use std::ops::Range;
use std::sync::Arc;

use s_interp_grammar::{Operator, Position, Spec};

use super::Syntax;
#[cfg(feature = "eval")]
use super::arithmetic::{Formula, Step};
use super::callback::Escaper;
#[cfg(feature = "eval")]
use super::callback::UserFunction;

#[derive(Clone, Default)]
pub struct Body {
    /// Rendering makes a body too, for its text alone, and gives it none.
    pub syntax: Option<Arc<Syntax>>,
    /// All the literal text, without escapes. That of defaults is here too.
    pub text: String,
    pub slots: Vec<Slot>,
    pub shapes: Vec<Shape>,
    /// Holds each slot as it was written.
    pub spellings: String,
    /// Whether `spellings` is the whole template's source.
    pub has_source: bool,
    /// Those of all its formulas.
    #[cfg(feature = "eval")]
    pub steps: Vec<Step>,
    /// Functions that an earlier stage gave, for calls that are still open.
    #[cfg(feature = "eval")]
    pub functions: Vec<(String, UserFunction)>,
}

#[derive(Clone)]
pub struct Slot {
    /// Where in the text it stands.
    pub text_end: u32,
    /// The name or the arithmetic, in `spellings`.
    pub code: Range<u32>,
    pub position: Position,
    pub shape: u32,
    /// For a formula its first step, and for a word's start the index of its end.
    pub link: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Name,
    #[cfg(feature = "eval")]
    Formula,
    /// A name with a default or another word. The word is all up to the linked `WordEnd`.
    WordStart(Operator),
    WordEnd,
}

/// With its range in the spelling, brackets included.
pub type SharedSpec = Arc<(Spec, Range<u32>)>;

/// What slots that are written alike have in common.
#[derive(Clone, PartialEq)]
pub struct Shape {
    pub role: Role,
    /// The bytes of the spelling before the code, and after it.
    pub margins: [u32; 2],
    pub spec: Option<SharedSpec>,
    /// The file in which it was written.
    pub path: Option<Arc<String>>,
    pub escaper: Option<Escaper>,
}

/// A slot together with the template that it is in.
#[derive(Clone, Copy)]
pub struct SlotRef<'a> {
    pub body: &'a Body,
    pub slot: &'a Slot,
    pub shape: &'a Shape,
}

/// Pushes, and grows a long list by a quarter where `Vec` would double it.
pub fn push_frugally<T>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() && list.len() >= 1 << 20 {
        list.reserve_exact(list.len() / 4);
    }
    list.push(item);
}

impl Body {
    /// An empty body with the same syntax.
    pub fn empty_like(other: &Self) -> Self {
        Self { syntax: other.syntax.clone(), ..Self::default() }
    }

    pub fn syntax(&self) -> &Arc<Syntax> {
        self.syntax.as_ref().expect("a template has a syntax")
    }

    #[inline]
    pub fn slot(&self, index: usize) -> SlotRef<'_> {
        let slot = &self.slots[index];
        SlotRef { body: self, slot, shape: &self.shapes[slot.shape as usize] }
    }

    /// The text between a slot and the one before it. The index past the last gives the rest.
    #[inline]
    pub fn text_before(&self, index: usize) -> &str {
        let end = self.slots.get(index).map_or(self.text.len(), |slot| slot.text_end as usize);
        &self.text[self.text_start(index)..end]
    }

    /// Where the text before a slot starts.
    #[inline]
    pub fn text_start(&self, index: usize) -> usize {
        self.slots.get(index.wrapping_sub(1)).map_or(0, |slot| slot.text_end as usize)
    }

    /// Adds a slot at the end of the text, and gives its index.
    pub fn push_slot(
        &mut self,
        shape: Shape,
        code: Range<usize>,
        position: Position,
        link: usize,
    ) -> usize {
        const RECENT: usize = 16;
        let recent = self.shapes.iter().rev().take(RECENT).position(|known| *known == shape);
        if recent.is_none() {
            push_frugally(&mut self.shapes, shape);
        }
        let slot = Slot {
            text_end: self.text.len() as u32,
            code: code.start as u32..code.end as u32,
            position,
            shape: (self.shapes.len() - 1 - recent.unwrap_or(0)) as u32,
            link: link as u32,
        };
        push_frugally(&mut self.slots, slot);
        self.slots.len() - 1
    }

    /// Links the start of a word to the last slot.
    pub fn end_word(&mut self, start: usize) {
        self.slots[start].link = self.slots.len() as u32 - 1;
    }

    /// Adds a slot that is spelt as `from`, which has the same syntax, and gives its index. Its
    /// place and its file are those of `origin`.
    pub fn copy_slot(
        &mut self,
        from: SlotRef<'_>,
        origin: SlotRef<'_>,
        escaper: Option<&Escaper>,
    ) -> usize {
        let start = self.spellings.len() + from.shape.margins[0] as usize;
        self.spellings.push_str(from.spelling());
        #[cfg(feature = "eval")]
        let link = self.steps.len();
        #[cfg(feature = "eval")]
        for &step in
            from.formula().iter().flat_map(|formula| formula.steps.iter().chain([&Step::End]))
        {
            push_frugally(&mut self.steps, step);
        }
        #[cfg(not(feature = "eval"))]
        let link = 0;
        let shape = Shape {
            path: origin.shape.path.clone(),
            escaper: escaper.cloned(),
            ..from.shape.clone()
        };
        self.push_slot(shape, start..start + from.name().len(), origin.slot.position, link)
    }
}

impl PartialEq for Body {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |index| {
            let (one, other) = (self.slot(index), other.slot(index));
            let has_same_code = match one.shape.role {
                #[cfg(feature = "eval")]
                Role::Formula => one.formula() == other.formula(),
                _ => one.name() == other.name(),
            };
            (one.slot.text_end, one.shape.role, one.spec())
                == (other.slot.text_end, other.shape.role, other.spec())
                && has_same_code
        };
        self.text == other.text
            && self.slots.len() == other.slots.len()
            && (0..self.slots.len()).all(is_same)
    }
}

impl<'a> SlotRef<'a> {
    pub fn spelling(self) -> &'a str {
        let (code, [before, after]) = (&self.slot.code, self.shape.margins);
        &self.body.spellings[(code.start - before) as usize..(code.end + after) as usize]
    }

    /// The name, or the text of the arithmetic.
    #[inline]
    pub fn name(self) -> &'a str {
        &self.body.spellings[self.slot.code.start as usize..self.slot.code.end as usize]
    }

    #[inline]
    pub fn spec(self) -> Option<&'a Spec> {
        self.shape.spec.as_deref().map(|(spec, _)| spec)
    }

    /// The spec as it was written, with its brackets, or nothing.
    pub fn spec_spelling(self) -> &'a str {
        self.shape
            .spec
            .as_deref()
            .map_or("", |(_, at)| &self.spelling()[at.start as usize..at.end as usize])
    }

    #[cfg(feature = "eval")]
    pub fn formula(self) -> Option<Formula<'a>> {
        (self.shape.role == Role::Formula)
            .then(|| Formula::new(self.name(), &self.body.steps[self.slot.link as usize..]))
    }
}

//! A parsed template: its literal text, and a flat list of slots.
//!
//! A *slot* is a hole, or the start or end of a hole's default value. `a ${B:-c$D}` has three: the
//! start of `B`, the hole `D`, and the end of `B`.
//!
//! A template at the size limit may have 33 million holes. So a slot is only seven integers, and
//! slots share all other data. The size limit lets offsets fit in 32 bits.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use s_interp_grammar::{Form, Operator, Position, Spec};

use super::Syntax;
#[cfg(feature = "eval")]
use super::arithmetic::{Formula, Step};
use super::callback::Escaper;
#[cfg(feature = "eval")]
use super::callback::UserFunction;

#[derive(Clone, Default)]
pub struct Body {
    /// This is `None` in the body that rendering uses to collect its text.
    pub syntax: Option<Arc<Syntax>>,
    /// All the literal text, unescaped, including that of default values.
    pub text: String,
    pub slots: Vec<Slot>,
    pub infos: Vec<SlotInfo>,
    /// Contains the source text of each slot.
    pub sources: String,
    /// Whether `sources` is the source text of the whole template.
    pub has_source: bool,
    /// The steps of all the template's formulas.
    #[cfg(feature = "eval")]
    pub steps: Vec<Step>,
    /// Functions that an earlier stage gave, for calls that are still unfilled.
    #[cfg(feature = "eval")]
    pub functions: Vec<(String, UserFunction)>,
}

#[derive(Clone)]
pub struct Slot {
    /// The offset in `Body::text` at which the slot stands.
    pub text_end: u32,
    /// The range of the name or the arithmetic in `Body::sources`.
    pub code: Range<u32>,
    pub position: Position,
    pub info: u32,
    /// For a formula, the index of its first step. For the start of a default value, the index of
    /// the slot that ends it.
    pub link: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Name,
    #[cfg(feature = "eval")]
    Formula,
    /// A name with a default value. That value runs up to the linked `DefaultEnd`.
    DefaultStart(Operator),
    DefaultEnd,
}

/// A spec, and its range in the slot's source text, brackets included.
pub type SharedSpec = Arc<(Spec, Range<u32>)>;

/// What slots that are written alike have in common.
#[derive(Clone, PartialEq)]
pub struct SlotInfo {
    pub role: Role,
    pub form: Form,
    /// The number of bytes in the slot's source text before the code, and after it.
    pub margins: [u32; 2],
    pub spec: Option<SharedSpec>,
    /// The file in which it was written.
    pub path: Option<Arc<PathBuf>>,
    pub escaper: Option<Escaper>,
}

/// A slot together with the template that it is in.
#[derive(Clone, Copy)]
pub struct SlotRef<'a> {
    pub body: &'a Body,
    pub slot: &'a Slot,
    pub info: &'a SlotInfo,
}

/// Pushes, and grows a long list by a quarter where `Vec` would double it.
pub fn push_growing_slowly<T>(list: &mut Vec<T>, item: T) {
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
        SlotRef { body: self, slot, info: &self.infos[slot.info as usize] }
    }

    /// The text between a slot and the slot before it. An index past the last slot gives the text
    /// at the end.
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
        info: SlotInfo,
        code: Range<usize>,
        position: Position,
        link: usize,
    ) -> usize {
        const RECENT: usize = 16;
        let recent = self.infos.iter().rev().take(RECENT).position(|known| *known == info);
        if recent.is_none() {
            push_growing_slowly(&mut self.infos, info);
        }
        let slot = Slot {
            text_end: self.text.len() as u32,
            code: code.start as u32..code.end as u32,
            position,
            info: (self.infos.len() - 1 - recent.unwrap_or(0)) as u32,
            link: link as u32,
        };
        push_growing_slowly(&mut self.slots, slot);
        self.slots.len() - 1
    }

    /// Links the start of a default value to the last slot, which ends it.
    pub fn end_default(&mut self, start: usize) {
        self.slots[start].link = self.slots.len() as u32 - 1;
    }

    /// Adds a copy of the slot `from`, which must have this body's syntax, and returns its index.
    /// Errors will report the position and the file of `origin`.
    pub fn copy_slot(
        &mut self,
        from: SlotRef<'_>,
        origin: SlotRef<'_>,
        escaper: Option<&Escaper>,
    ) -> usize {
        let start = self.sources.len() + from.info.margins[0] as usize;
        self.sources.push_str(from.source_text());
        #[cfg(feature = "eval")]
        let link = self.steps.len();
        #[cfg(feature = "eval")]
        for &step in
            from.formula().iter().flat_map(|formula| formula.steps.iter().chain([&Step::End]))
        {
            push_growing_slowly(&mut self.steps, step);
        }
        #[cfg(not(feature = "eval"))]
        let link = 0;
        let info = SlotInfo {
            path: origin.info.path.clone(),
            escaper: escaper.cloned(),
            ..from.info.clone()
        };
        self.push_slot(info, start..start + from.name().len(), origin.slot.position, link)
    }
}

impl PartialEq for Body {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |index| {
            let (one, other) = (self.slot(index), other.slot(index));
            let has_same_code = match one.info.role {
                #[cfg(feature = "eval")]
                Role::Formula => one.formula() == other.formula(),
                _ => one.name() == other.name(),
            };
            (one.slot.text_end, one.info.role, one.spec())
                == (other.slot.text_end, other.info.role, other.spec())
                && has_same_code
        };
        self.text == other.text
            && self.slots.len() == other.slots.len()
            && (0..self.slots.len()).all(is_same)
    }
}

impl<'a> SlotRef<'a> {
    pub fn source_text(self) -> &'a str {
        let (code, [before, after]) = (&self.slot.code, self.info.margins);
        &self.body.sources[(code.start - before) as usize..(code.end + after) as usize]
    }

    /// The name, or the text of the arithmetic.
    #[inline]
    pub fn name(self) -> &'a str {
        &self.body.sources[self.slot.code.start as usize..self.slot.code.end as usize]
    }

    #[inline]
    pub fn spec(self) -> Option<&'a Spec> {
        self.info.spec.as_deref().map(|(spec, _)| spec)
    }

    /// The spec as it was written, with its brackets, or nothing.
    pub fn spec_source(self) -> &'a str {
        self.info
            .spec
            .as_deref()
            .map_or("", |(_, at)| &self.source_text()[at.start as usize..at.end as usize])
    }

    #[cfg(feature = "eval")]
    pub fn formula(self) -> Option<Formula<'a>> {
        (self.info.role == Role::Formula)
            .then(|| Formula::new(self.name(), &self.body.steps[self.slot.link as usize..]))
    }
}

//! A parsed template.

use s_interp_grammar::{Position, Range, Spec};

use super::Syntax;
#[cfg(feature = "eval")]
use super::arithmetic::Formula;

#[derive(Default)]
pub struct Body {
    pub syntax: Syntax,
    /// All the literal text, without escapes.
    pub text: String,
    pub holes: Vec<Hole>,
    /// Holds each hole as it was written.
    pub spellings: String,
    /// Whether `spellings` is the whole template's source.
    pub has_source: bool,
}

/// Small, since a template may have millions. The size limit lets offsets fit 32 bits.
#[derive(Clone)]
pub struct Hole {
    /// Where in the text it stands.
    pub text_end: u32,
    pub spelling_start: u32,
    pub spelling_len: u32,
    /// The name or the arithmetic, within the spelling.
    pub code: std::ops::Range<u32>,
    pub position: Position,
    pub extras: Option<Box<Extras>>,
}

/// What most holes do without.
#[derive(Clone, Default)]
pub struct Extras {
    /// With its range in the spelling, brackets included.
    pub spec: Option<(Spec, Range)>,
    #[cfg(feature = "eval")]
    pub formula: Option<Formula>,
}

/// A hole together with the template that it is in.
#[derive(Clone, Copy)]
pub struct HoleRef<'a> {
    pub body: &'a Body,
    pub hole: &'a Hole,
}

impl Body {
    pub fn empty(syntax: &Syntax) -> Self {
        Self { syntax: syntax.clone(), ..Self::default() }
    }

    /// Each hole, with the text before it.
    #[inline]
    pub fn pieces(&self) -> impl Iterator<Item = (&str, HoleRef<'_>)> {
        let mut start = 0;
        self.holes.iter().map(move |hole| {
            let text = &self.text
                [std::mem::replace(&mut start, hole.text_end as usize)..hole.text_end as usize];
            (text, HoleRef { body: self, hole })
        })
    }

    /// The text after the last hole.
    #[inline]
    pub fn last_text(&self) -> &str {
        &self.text[self.holes.last().map_or(0, |hole| hole.text_end as usize)..]
    }

    /// Adds a hole of a template that has the same syntax.
    pub fn copy_hole(&mut self, from: HoleRef<'_>, position: Position) {
        let (text_end, spelling_start) = (self.text.len() as u32, self.spellings.len() as u32);
        self.holes.push(Hole { text_end, spelling_start, position, ..from.hole.clone() });
        self.spellings.push_str(from.spelling());
    }
}

impl PartialEq for Body {
    fn eq(&self, other: &Self) -> bool {
        let same = |((_, one), (_, other)): ((_, HoleRef<'_>), (_, HoleRef<'_>))| {
            #[cfg(feature = "eval")]
            if one.formula().is_some() || other.formula().is_some() {
                return one.hole.text_end == other.hole.text_end
                    && one.spec() == other.spec()
                    && one.formula() == other.formula();
            }
            one.hole.text_end == other.hole.text_end
                && one.spec() == other.spec()
                && one.name() == other.name()
        };
        self.text == other.text
            && self.holes.len() == other.holes.len()
            && self.pieces().zip(other.pieces()).all(same)
    }
}

impl<'a> HoleRef<'a> {
    #[inline]
    pub fn spelling(self) -> &'a str {
        &self.body.spellings[self.hole.spelling_start as usize..][..self.hole.spelling_len as usize]
    }

    /// The name, or the text of the arithmetic.
    #[inline]
    pub fn name(self) -> &'a str {
        let Hole { spelling_start, code, .. } = self.hole;
        &self.body.spellings
            [(spelling_start + code.start) as usize..(spelling_start + code.end) as usize]
    }

    #[inline]
    pub fn spec(self) -> Option<&'a Spec> {
        self.hole.extras.as_ref()?.spec.as_ref().map(|(spec, _)| spec)
    }

    /// The spec as it was written, with its brackets, or nothing.
    pub fn spec_spelling(self) -> &'a str {
        let spec = self.hole.extras.as_ref().and_then(|extras| extras.spec.as_ref());
        spec.map_or("", |(_, at)| &self.spelling()[at.clone()])
    }

    #[cfg(feature = "eval")]
    #[inline]
    pub fn formula(self) -> Option<&'a Formula> {
        self.hole.extras.as_ref()?.formula.as_ref()
    }

    /// The names that the hole needs, in order.
    pub fn names(self) -> Vec<&'a str> {
        #[cfg(feature = "eval")]
        if let Some(formula) = self.formula() {
            return formula.variables().map(|(name, _)| name).collect();
        }
        vec![self.name()]
    }
}

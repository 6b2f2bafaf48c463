//! The map inside `Values`. Looking names up is most of the work of rendering, and among a few
//! names it is quicker to compare integers than to hash.

use std::fmt;

use foldhash::HashMap;

use super::value::Value;

const FEW: usize = 16;

#[derive(Clone, Default)]
pub struct ValueMap {
    /// One for each of `few`.
    packed_names: Vec<PackedName>,
    /// The first values that have a short name.
    few: Vec<(Box<str>, Value<'static>)>,
    others: HashMap<Box<str>, Value<'static>>,
}

/// A short name's first and last bytes, which between them are all of it, and its length.
#[derive(Clone, Copy, PartialEq)]
struct PackedName(u64, u64, usize);

impl PackedName {
    #[inline(always)]
    fn of(name: &str) -> Option<Self> {
        let bytes = name.as_bytes();
        let (first, last) = match bytes.len() {
            4..8 => (
                u32::from_ne_bytes(*bytes.first_chunk()?).into(),
                u32::from_ne_bytes(*bytes.last_chunk()?).into(),
            ),
            8..=16 => (
                u64::from_ne_bytes(*bytes.first_chunk()?),
                u64::from_ne_bytes(*bytes.last_chunk()?),
            ),
            len @ 1..4 => {
                (u16::from_ne_bytes([bytes[0], bytes[len / 2]]).into(), bytes[len - 1].into())
            }
            _ => return None,
        };
        Some(Self(first, last, bytes.len()))
    }
}

impl ValueMap {
    #[inline(always)]
    fn index_among_few(&self, name: &str) -> Option<usize> {
        let packed = PackedName::of(name)?;
        self.packed_names.iter().position(|known| *known == packed)
    }

    pub fn insert(&mut self, name: Box<str>, value: Value<'static>) {
        match (self.index_among_few(&name), PackedName::of(&name)) {
            (Some(index), _) => self.few[index].1 = value,
            (None, Some(packed)) if self.few.len() < FEW => {
                self.packed_names.push(packed);
                self.few.push((name, value));
            }
            _ => _ = self.others.insert(name, value),
        }
    }

    #[inline(always)]
    pub fn get(&self, name: &str) -> Option<&Value<'static>> {
        match self.index_among_few(name) {
            Some(index) => Some(&self.few[index].1),
            None => self.others.get(name),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value<'static>)> {
        let few = self.few.iter().map(|(name, value)| (name, value));
        few.chain(&self.others).map(|(name, value)| (&**name, value))
    }
}

impl fmt::Debug for ValueMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

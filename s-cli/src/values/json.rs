//! Reads JSON.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::document::{Entry, Invalid, Node};

pub fn parse(text: &str) -> Result<Node, Invalid> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let document = Reader { after_last_number: text }.deserialize(&mut deserializer);
    document.and_then(|document| deserializer.end().map(|()| document)).map_err(|error| {
        // serde_json's column counts bytes.
        let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Invalid::at(offset, cause)
    })
}

/// serde_json does not tell how a number was written. But it reports the numbers in their order, so
/// the reader finds each one in the text.
struct Reader<'a> {
    after_last_number: &'a str,
}

impl Reader<'_> {
    fn next_number(&mut self) -> Node {
        let text = self.after_last_number;
        let mut bytes = text.bytes().enumerate();
        let mut is_in_string = false;
        let start = loop {
            match bytes.next().expect("serde_json has found a number") {
                (_, b'"') => is_in_string = !is_in_string,
                (_, b'\\') => _ = bytes.next(),
                (at, b'-' | b'0'..=b'9') if !is_in_string => break at,
                _ => {}
            }
        };
        let is_in_number = |character| matches!(character, '0'..='9' | '+' | '-' | '.' | 'e' | 'E');
        self.after_last_number = text[start..].trim_start_matches(is_in_number);
        Node::Number(text[start..text.len() - self.after_last_number.len()].into())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Reader<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Reader<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Node, E> {
        Ok(Node::Text(flag.to_string().into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Node, E> {
        Ok(Node::Text(text.into()))
    }

    fn visit_i64<E>(self, _: i64) -> Result<Node, E> {
        Ok(self.next_number())
    }

    fn visit_u64<E>(self, _: u64) -> Result<Node, E> {
        Ok(self.next_number())
    }

    fn visit_f64<E>(self, _: f64) -> Result<Node, E> {
        Ok(self.next_number())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(&mut *self)? {
            items.push(item);
        }
        Ok(Node::List(items.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            entries.push(Entry::new(&key, map.next_value_seed(&mut *self)?));
        }
        Ok(Node::map(entries))
    }
}

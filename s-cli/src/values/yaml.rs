//! Reads YAML. Each scalar but null keeps its text, so `no` and `010` stay as they are.

use std::cell::Cell;
use std::collections::HashMap;

use s_interp_grammar::{MAX_NESTING, Position};
use saphyr_parser::{Event, Input, Marker, Parser, ScalarStyle, Tag};

use super::document::{Entry, Node, push_sparingly};
use super::formats::Invalid;
use crate::failure::listed;

/// An alias is a copy, so a short file could otherwise fill any memory.
const MAX_COPIED_BYTES: usize = 256 << 20;
/// The parser holds all of a list or a map in brackets, until it knows that this is not a key.
const MAX_ITEMS_IN_BRACKETS: usize = 2_000_000;

pub fn parse(text: &str) -> Result<Node, Invalid> {
    let items_held = Cell::new(0);
    let characters = text.chars().take_while(|character| {
        items_held.set(items_held.get() + usize::from(matches!(character, ',' | '[' | '{')));
        items_held.get() <= MAX_ITEMS_IN_BRACKETS
    });
    let parser = Parser::new_from_iter(characters);
    Reader { parser, items_held: &items_held, anchors: HashMap::new(), copied_bytes: 0 }.document()
}

struct Reader<'a, I: Input> {
    parser: Parser<'a, I>,
    /// About how many items the parser has read since its last event.
    items_held: &'a Cell<usize>,
    anchors: HashMap<usize, Node>,
    copied_bytes: usize,
}

impl<'a, I: Input> Reader<'a, I> {
    fn document(&mut self) -> Result<Node, Invalid> {
        let mut document = None;
        loop {
            let (event, at) = self.next()?;
            match event {
                Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd => {}
                Event::StreamEnd => return Ok(document.unwrap_or(Node::map(Vec::new()))),
                first => match self.node(first, at, 0)? {
                    Node::Null => {}
                    node => {
                        if document.replace(node).is_some() {
                            let cause = "a second document starts here; give each its own file";
                            return Err(invalid(at, cause));
                        }
                    }
                },
            }
        }
    }

    fn next(&mut self) -> Result<(Event<'a>, Marker), Invalid> {
        let result = self.parser.next_event().expect("reading stops at the end of the stream");
        let result = result.map(|(event, span)| (event, span.start));
        if self.items_held.replace(0) > MAX_ITEMS_IN_BRACKETS {
            let at = result.map_or_else(|error| *error.marker(), |(_, at)| at);
            let cause =
                "these brackets hold over 2 million items; write them one a line, or as JSON";
            return Err(invalid(at, cause));
        }
        result.map_err(|error| invalid(*error.marker(), error.info()))
    }

    fn node(&mut self, first: Event<'a>, at: Marker, depth: usize) -> Result<Node, Invalid> {
        if depth > MAX_NESTING {
            return Err(invalid(at, format!("it nests more than {MAX_NESTING} levels deep")));
        }
        let (node, anchor, tag) = match first {
            Event::Scalar(text, style, anchor, tag) => {
                (scalar(&text, style, tag.as_deref()), anchor, tag)
            }
            Event::SequenceStart(anchor, tag) => (self.list(depth)?, anchor, tag),
            Event::MappingStart(anchor, tag) => (self.map(at, depth)?, anchor, tag),
            Event::Alias(anchor) => return self.alias(anchor, at),
            _ => return Err(invalid(at, "a value is missing")),
        };
        // A tag such as `!secret` or `!include` means that the real value is somewhere else.
        if let Some(tag) = tag.filter(|tag| !tag.is_yaml_core_schema()) {
            let tag = format!("{}{}", tag.handle, tag.suffix);
            let cause = format!("the tag {} is unknown; write the value itself", listed([&*tag]));
            return Err(invalid(at, cause));
        }
        // The parser numbers anchors from 1.
        if anchor > 0 {
            self.count_copy(size(&node), at)?;
            self.anchors.insert(anchor, node.clone());
        }
        Ok(node)
    }

    fn alias(&mut self, anchor: usize, at: Marker) -> Result<Node, Invalid> {
        let Some(node) = self.anchors.get(&anchor) else {
            return Err(invalid(at, "this alias is inside the value that it names"));
        };
        self.count_copy(size(node), at)?;
        Ok(self.anchors[&anchor].clone())
    }

    fn count_copy(&mut self, bytes: usize, at: Marker) -> Result<(), Invalid> {
        self.copied_bytes += bytes;
        if self.copied_bytes > MAX_COPIED_BYTES {
            let limit = MAX_COPIED_BYTES >> 20;
            return Err(invalid(at, format!("its aliases copy more than {limit} MiB; use fewer")));
        }
        Ok(())
    }

    fn list(&mut self, depth: usize) -> Result<Node, Invalid> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd, _) => return Ok(Node::List(items.into())),
                (first, at) => push_sparingly(&mut items, self.node(first, at, depth + 1)?),
            }
        }
    }

    fn map(&mut self, start: Marker, depth: usize) -> Result<Node, Invalid> {
        let mut entries = Vec::new();
        let mut merged = Vec::new();
        loop {
            let (first, key_at) = self.next()?;
            if first == Event::MappingEnd {
                break;
            }
            let plain_key = match &first {
                Event::Scalar(text, ScalarStyle::Plain, ..) => Some(text.clone()),
                _ => None,
            };
            let key = self.node(first, key_at, depth + 1)?;
            let (first, at) = self.next()?;
            let value = self.node(first, at, depth + 1)?;
            match (plain_key.as_deref(), key) {
                (Some("<<"), _) => merge(value, &mut merged, at)?,
                (Some(key), _) => push_sparingly(&mut entries, Entry::new(key, value)),
                (None, Node::Text(key) | Node::Number(key)) => {
                    push_sparingly(&mut entries, Entry::new(&key, value))
                }
                (None, _) => {
                    let cause = "this key is not text; if `{{` starts a value, put that in quotes";
                    return Err(invalid(key_at, cause));
                }
            }
        }
        entries.sort_unstable_by(|one, other| one.key.cmp(&other.key));
        if let Some(pair) = entries.windows(2).find(|pair| pair[0].key == pair[1].key) {
            let key = listed([pair[0].key.as_str()]);
            return Err(invalid(start, format!("this map has the key {key} twice; remove one")));
        }
        // A map's own keys win over merged ones, and earlier merged ones over later.
        entries.append(&mut merged);
        entries.reverse();
        Ok(Node::map(entries))
    }
}

fn merge(value: Node, merged: &mut Vec<Entry>, at: Marker) -> Result<(), Invalid> {
    match value {
        Node::Map(entries) => merged.extend(entries),
        Node::List(maps) => {
            return maps.into_vec().into_iter().try_for_each(|map| merge(map, merged, at));
        }
        Node::Null | Node::Text(_) | Node::Number(_) => {
            return Err(invalid(at, "`<<` takes a map, or a list of maps"));
        }
    }
    Ok(())
}

fn scalar(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> Node {
    if style != ScalarStyle::Plain || tag.is_some_and(|tag| tag.suffix == "str") {
        return Node::Text(text.into());
    }
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Node::Null,
        _ => Node::unquoted(text),
    }
}

/// About how many bytes a copy takes.
fn size(node: &Node) -> usize {
    const PER_NODE: usize = 100;
    PER_NODE
        + match node {
            Node::Null => 0,
            Node::Text(text) | Node::Number(text) => text.len(),
            Node::List(items) => items.iter().map(size).sum(),
            Node::Map(entries) => {
                entries.iter().map(|entry| entry.key.len() + size(&entry.value)).sum()
            }
        }
}

fn invalid(at: Marker, cause: impl Into<String>) -> Invalid {
    let position = Position { line: at.line() as u32, column: at.col() as u32 + 1 };
    Invalid { position, cause: cause.into() }
}

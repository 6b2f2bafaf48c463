//! Reads TOML.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::document::{Entry, Node};
use super::formats::Invalid;

pub fn parse(text: &str) -> Result<Node, Invalid> {
    let root = DeTable::parse(text).map_err(|error| {
        Invalid::at(text, error.span().map_or(0, |span| span.start), error.message())
    })?;
    map(text, root.into_inner())
}

fn map(text: &str, table: DeTable<'_>) -> Result<Node, Invalid> {
    let entries =
        table.into_iter().map(|(key, value)| Ok(Entry::new(key.get_ref(), node(text, value)?)));
    Ok(Node::map(entries.collect::<Result<_, _>>()?))
}

fn node(text: &str, value: Spanned<DeValue<'_>>) -> Result<Node, Invalid> {
    let start = value.span().start;
    Ok(match value.into_inner() {
        DeValue::String(text) => Node::Text(text.as_ref().into()),
        DeValue::Boolean(flag) => Node::Text(flag.to_string().into()),
        DeValue::Datetime(time) => Node::Text(time.to_string().into()),
        DeValue::Float(float) => Node::Number(float.as_str().into()),
        // An ordinary integer prints in decimal, also if it is written as `0xff` or `+1`.
        DeValue::Integer(integer) => {
            match i128::from_str_radix(integer.as_str(), integer.radix()) {
                Ok(number) => Node::Number(number.to_string().into()),
                Err(_) if integer.radix() == 10 => Node::Number(integer.as_str().into()),
                Err(_) => match u128::from_str_radix(integer.as_str(), integer.radix()) {
                    Ok(number) => Node::Number(number.to_string().into()),
                    Err(_) => {
                        return Err(Invalid::at(text, start, "it is too large; put it in quotes"));
                    }
                },
            }
        }
        DeValue::Array(items) => {
            Node::List(items.into_iter().map(|item| node(text, item)).collect::<Result<_, _>>()?)
        }
        DeValue::Table(table) => map(text, table)?,
    })
}

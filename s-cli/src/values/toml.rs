//! Reads TOML.

use toml::Spanned;
use toml::de::{DeInteger, DeTable, DeValue};

use super::document::{Entry, Invalid, Node};

pub fn parse(text: &str) -> Result<Node, Invalid> {
    let root = DeTable::parse(text)
        .map_err(|error| Invalid::at(error.span().map_or(0, |span| span.start), error.message()))?;
    map(root.into_inner())
}

fn map(table: DeTable<'_>) -> Result<Node, Invalid> {
    let entries = table.into_iter().map(|(key, value)| Ok(Entry::new(key.get_ref(), node(value)?)));
    Ok(Node::map(entries.collect::<Result<_, _>>()?))
}

fn node(value: Spanned<DeValue<'_>>) -> Result<Node, Invalid> {
    let start = value.span().start;
    Ok(match value.into_inner() {
        DeValue::String(text) => Node::Text(text.as_ref().into()),
        DeValue::Boolean(flag) => Node::Text(flag.to_string().into()),
        DeValue::Datetime(time) => Node::Text(time.to_string().into()),
        DeValue::Float(float) => Node::Number(float.as_str().into()),
        DeValue::Integer(integer) => {
            Node::Number(in_decimal(&integer).map_err(|cause| Invalid::at(start, cause))?.into())
        }
        DeValue::Array(items) => Node::List(items.into_iter().map(node).collect::<Result<_, _>>()?),
        DeValue::Table(table) => map(table)?,
    })
}

/// An integer prints in decimal, also if it is written as `0xff` or `+1`.
fn in_decimal(integer: &DeInteger<'_>) -> Result<String, &'static str> {
    let (digits, radix) = (integer.as_str(), integer.radix());
    if let Ok(number) = i128::from_str_radix(digits, radix) {
        return Ok(number.to_string());
    }
    // The crate lets some malformed numbers through, such as `0x`.
    let unsigned = digits.trim_start_matches(['+', '-']);
    if unsigned.is_empty() || !unsigned.chars().all(|digit| digit.is_digit(radix)) {
        return Err("this is not a number; put text in quotes");
    }
    if radix == 10 {
        return Ok(digits.to_owned());
    }
    let number = u128::from_str_radix(digits, radix);
    number.map(|number| number.to_string()).map_err(|_| "it is too large; put it in quotes")
}

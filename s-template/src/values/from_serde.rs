//! Values from any type that serde can serialise.
//!
//! `serde_json::to_value` would do most of this, but it widens an `f32`, turns NaN into null and
//! refuses 128-bit integers.

use std::fmt::{self, Display};

use s_interp_grammar::{MAX_NESTING, excerpt};
use s_interp_runtime::format::Arg;
use serde::ser::{self, Serialize};

use super::Values;
use super::value::{Sealed, Value};
use crate::{Error, ErrorKind};

impl Values {
    /// The fields of a struct or the entries of a map. A dot leads into a nested one, or into a list.
    ///
    /// It needs the feature `serde`.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// let order = std::collections::BTreeMap::from([("items", ["tea", "jam"])]);
    /// let template = Template::parse("$<items.0> first, of $[join ', ']<items>")?;
    /// assert_eq!(template.render(&Values::from_serde(&order)?)?, "tea first, of tea, jam");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the value has no parts to name, two parts get the same name, or its `Serialize` fails.
    pub fn from_serde(value: &(impl Serialize + ?Sized)) -> Result<Self, Error> {
        let mut values = Self::new();
        match value.serialize(Collector { values: &mut values, name: None, depth: 0 }) {
            Ok(Value::Map(_) | Value::List(_)) => Ok(values),
            Ok(_) => Err(Failure::new(
                "this is one value, and has no names",
                "give it one with `Values::set`",
            )
            .0),
            Err(Failure(error)) => Err(error),
        }
    }
}

/// serde's error trait would otherwise be part of [`Error`]'s API.
#[derive(Debug)]
struct Failure(Error);

impl Failure {
    fn new(cause: impl Into<String>, fix: &str) -> Self {
        Self(Error::new(ErrorKind::Value, cause, fix))
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Failure {}

impl ser::Error for Failure {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(format!("the value cannot be serialised: {message}"), "check its `Serialize`")
    }
}

/// Some crates send a single value as a map that has only one of these keys: serde_json a number,
/// under its feature `arbitrary_precision`, and toml a date or a time.
const DISGUISES: [&str; 2] = ["$serde_json::private::Number", "$__toml_private_datetime"];

type Collected = Result<Value<'static>, Failure>;

/// Serialises one value. It also adds each field or item to `values`, under `name`, a dot and its
/// key.
struct Collector<'a> {
    values: &'a mut Values,
    name: Option<String>,
    depth: usize,
}

/// A list or a map that is being serialised.
struct Container<'a> {
    collector: Collector<'a>,
    keys: Vec<String>,
    items: Vec<Value<'static>>,
    /// As in JSON, an enum's variant is a map's one key.
    variant: Option<&'static str>,
}

impl<'a> Collector<'a> {
    fn name_of(&self, key: &str) -> String {
        self.name.as_ref().map_or_else(|| key.to_owned(), |name| format!("{name}.{key}"))
    }

    fn add(&mut self, name: String, value: Value<'static>) -> Result<(), Failure> {
        if self.values.map.contains_key(&*name) {
            return Err(Failure::new(
                format!("two values are both named `{}`", excerpt(&name)),
                "rename one",
            ));
        }
        self.values.map.insert(name.into(), value);
        Ok(())
    }

    /// Serialises a part that gets no name of its own.
    fn unnamed(&self, value: &(impl Serialize + ?Sized)) -> Collected {
        value.serialize(Collector { values: &mut Values::new(), name: None, depth: self.depth + 1 })
    }

    fn parts(mut self, variant: Option<&'static str>) -> Result<Container<'a>, Failure> {
        if self.depth == MAX_NESTING {
            let cause = format!("the value nests more than {MAX_NESTING} levels deep");
            return Err(Failure(Error::new(
                ErrorKind::Limit,
                cause,
                "give only the part that the template needs",
            )));
        }
        self.name = variant.map(|variant| self.name_of(variant)).or(self.name);
        Ok(Container { collector: self, keys: Vec::new(), items: Vec::new(), variant })
    }
}

impl Container<'_> {
    fn add(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Collected {
        let name = self.collector.name_of(key);
        let value = value.serialize(Collector {
            values: self.collector.values,
            name: Some(name.clone()),
            depth: self.collector.depth + 1,
        })?;
        self.collector.add(name, value.clone()).map(|()| value)
    }

    fn item(&mut self, value: &(impl Serialize + ?Sized)) -> Result<(), Failure> {
        let item = self.add(&self.items.len().to_string(), value)?;
        self.items.push(item);
        Ok(())
    }

    fn field(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Result<(), Failure> {
        self.keys.push(key.to_owned());
        self.entry(key, value)
    }

    fn entry(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Result<(), Failure> {
        if !DISGUISES.contains(&key) {
            return self.add(key, value).map(drop);
        }
        self.items.push(self.collector.unnamed(value)?);
        Ok(())
    }

    fn list(mut self) -> Collected {
        let items = std::mem::take(&mut self.items);
        self.finish(Value::List(items.into()))
    }

    fn map(mut self) -> Collected {
        let map =
            self.items.pop().unwrap_or_else(|| Value::Map(std::mem::take(&mut self.keys).into()));
        self.finish(map)
    }

    fn finish(mut self, value: Value<'static>) -> Collected {
        let (Some(variant), Some(name)) = (self.variant, self.collector.name.take()) else {
            return Ok(value);
        };
        self.collector.add(name, value).map(|()| Value::Map([variant.to_owned()].into()))
    }
}

macro_rules! single_values {
    ($($method:ident: $type:ty),+) => {$(
        fn $method(self, value: $type) -> Collected {
            Ok(value.into_value())
        }
    )+};
}

macro_rules! containers {
    ($($associated:ident: $method:ident($($parameter:tt: $type:ty),*) => $variant:expr;)+) => {$(
        type $associated = Container<'a>;

        fn $method(self $(, $parameter: $type)*) -> Result<Container<'a>, Failure> {
            self.parts($variant)
        }
    )+};
}

impl<'a> ser::Serializer for Collector<'a> {
    type Ok = Value<'static>;
    type Error = Failure;

    single_values!(
        serialize_bool: bool, serialize_char: char, serialize_str: &str, serialize_bytes: &[u8],
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128,
        serialize_f32: f32, serialize_f64: f64
    );

    containers! {
        SerializeSeq: serialize_seq(_: Option<usize>) => None;
        SerializeTuple: serialize_tuple(_: usize) => None;
        SerializeTupleStruct: serialize_tuple_struct(_: &'static str, _: usize) => None;
        SerializeTupleVariant: serialize_tuple_variant(_: &'static str, _: u32, variant: &'static str, _: usize) => Some(variant);
        SerializeMap: serialize_map(_: Option<usize>) => None;
        SerializeStruct: serialize_struct(_: &'static str, _: usize) => None;
        SerializeStructVariant: serialize_struct_variant(_: &'static str, _: u32, variant: &'static str, _: usize) => Some(variant);
    }

    fn serialize_none(self) -> Collected {
        Ok(Value::OptionNone)
    }

    fn serialize_unit(self) -> Collected {
        Ok(Value::OptionNone)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Collected {
        Ok(Value::OptionNone)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Collected {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Collected {
        value.serialize(self)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Collected {
        Ok(variant.into_value())
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Collected {
        let mut parts = self.parts(None)?;
        parts.field(variant, value)?;
        parts.map()
    }
}

macro_rules! parts {
    ($($trait:ident: $method:ident($($key:ident)?) => $add:ident, $end:ident;)+) => {$(
        impl ser::$trait for Container<'_> {
            type Ok = Value<'static>;
            type Error = Failure;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Result<(), Failure> {
                self.$add($($key,)? value)
            }

            fn end(self) -> Collected {
                self.$end()
            }
        }
    )+};
}

parts! {
    SerializeSeq: serialize_element() => item, list;
    SerializeTuple: serialize_element() => item, list;
    SerializeTupleStruct: serialize_field() => item, list;
    SerializeTupleVariant: serialize_field() => item, list;
    SerializeStruct: serialize_field(key) => field, map;
    SerializeStructVariant: serialize_field(key) => field, map;
}

impl ser::SerializeMap for Container<'_> {
    type Ok = Value<'static>;
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Failure> {
        let key = match self.collector.unnamed(key)? {
            Value::Text(text) => text.into_owned(),
            Value::Scalar(scalar) => Arg::BuiltIn(&scalar).to_string(),
            _ => {
                let fix = "use strings or numbers as keys";
                return Err(Failure::new("a map's key cannot be a name", fix));
            }
        };
        self.keys.push(key);
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Failure> {
        let key = self.keys.last().cloned().unwrap_or_default();
        self.entry(&key, value)
    }

    fn end(self) -> Collected {
        self.map()
    }
}

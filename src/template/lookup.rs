//! Where values come from.

use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use unicode_normalization::UnicodeNormalization;

use super::name_store::NameStore;
use super::value::{ToValue, Value};
use super::value_map::ValueMap;

/// Named values of mixed types.
///
/// ```
/// use s_interp::template::{Template, Values};
///
/// let values = Values::new().set("name", "Ada").set("age", 36).set("title", None::<&str>);
/// assert_eq!(Template::parse("$title$name, $age")?.render(&values)?, "Ada, 36");
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Values(ValueMap);

impl Values {
    /// No values.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// assert_eq!(Template::parse("$a")?.missing(&Values::new()), ["a"]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a name a value, in place of any that it had.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// let values = Values::new().set("user.id", 1).set("user.id", 2);
    /// assert_eq!(Template::parse("$<user.id>")?.render(&values)?, "2");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn set(mut self, name: impl Into<String>, value: impl ToValue) -> Self {
        self.0.insert(name.into().into(), value.into_value());
        self
    }
}

/// A source of values: a reference to [`Values`], a `HashMap` or a `BTreeMap`, or a closure from a
/// name to an `Option`. `'t` is the borrow of the template. It cannot be implemented outside this
/// crate.
///
/// ```
/// use s_interp::template::Template;
/// use std::collections::HashMap;
///
/// let template = Template::parse("$CARGO_PKG_NAME")?;
/// assert_eq!(template.render(&HashMap::from([("CARGO_PKG_NAME", 7)]))?, "7");
/// assert_eq!(template.render(|name| std::env::var(name).ok())?, "s-interp");
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a source of values",
    note = "pass `&Values`, `&HashMap`, `&BTreeMap`, or a closure from a `&str` to an `Option`"
)]
pub trait Lookup<'t>: Sealed<'t> {}

// A closure's parameter has one lifetime unless it is annotated, so `|name| …` can only take
// names that all live for `'t`.
pub trait Sealed<'t> {
    fn get(&mut self, name: &str, store: &'t NameStore) -> Option<Value<'_>>;

    fn known_names(&self) -> Vec<&str>;
}

impl Lookup<'_> for &Values {}

impl<'t> Sealed<'t> for &Values {
    #[inline(always)]
    fn get(&mut self, name: &str, _: &'t NameStore) -> Option<Value<'_>> {
        self.0
            .get(name)
            .or_else(|| in_other_form(name, |name| self.0.get(name)))
            .map(Value::borrowed)
    }

    fn known_names(&self) -> Vec<&str> {
        self.0.iter().map(|(name, _)| name).collect()
    }
}

impl<K: Borrow<str> + Hash + Eq, V: ToValue, S: BuildHasher> Lookup<'_> for &HashMap<K, V, S> {}

impl<'t, K: Borrow<str> + Hash + Eq, V: ToValue, S: BuildHasher> Sealed<'t> for &HashMap<K, V, S> {
    fn get(&mut self, name: &str, _: &'t NameStore) -> Option<Value<'_>> {
        let get = |name: &str| HashMap::get(self, name);
        get(name).or_else(|| in_other_form(name, get)).map(V::view)
    }

    fn known_names(&self) -> Vec<&str> {
        self.keys().map(K::borrow).collect()
    }
}

impl<K: Borrow<str> + Ord, V: ToValue> Lookup<'_> for &BTreeMap<K, V> {}

impl<'t, K: Borrow<str> + Ord, V: ToValue> Sealed<'t> for &BTreeMap<K, V> {
    fn get(&mut self, name: &str, _: &'t NameStore) -> Option<Value<'_>> {
        let get = |name: &str| BTreeMap::get(self, name);
        get(name).or_else(|| in_other_form(name, get)).map(V::view)
    }

    fn known_names(&self) -> Vec<&str> {
        self.keys().map(K::borrow).collect()
    }
}

impl<'t, F: FnMut(&'t str) -> Option<V>, V: ToValue> Lookup<'t> for F {}

impl<'t, F: FnMut(&'t str) -> Option<V>, V: ToValue> Sealed<'t> for F {
    fn get(&mut self, name: &str, store: &'t NameStore) -> Option<Value<'_>> {
        let mut get = |name: &str| self(store.keep(name));
        get(name).or_else(|| in_other_form(name, get)).map(V::into_value)
    }

    fn known_names(&self) -> Vec<&str> {
        Vec::new()
    }
}

/// An `é` may be saved as one character or as two. As in Rust, both spell the same name.
#[cold]
fn in_other_form<V>(name: &str, mut get: impl FnMut(&str) -> Option<V>) -> Option<V> {
    if name.is_ascii() {
        return None;
    }
    let forms: [String; 2] = [name.nfc().collect(), name.nfd().collect()];
    forms.iter().filter(|form| *form != name).find_map(|form| get(form))
}

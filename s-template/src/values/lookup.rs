//! Takes a name, and gives its value from `Values`, a map or a closure.

use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use super::{NameStore, ToValue, Value, Values};
use crate::callback::UserFunction;
use crate::name;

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
/// assert_eq!(template.render(|name| std::env::var(name).ok())?, env!("CARGO_PKG_NAME"));
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a source of values",
    note = "each value must be a string, number, `bool`, `char`, path, `Option`, list or `Template`: convert others with `.to_string()`",
    note = "a source is a reference to `Values` or to a map with strings as keys, or a closure from a `&str` to an `Option`"
)]
pub trait Lookup<'t>: Sealed<'t> {}

// rustc infers a single lifetime for a closure's parameter unless it is annotated. So `|name| …`
// can only take names that all live for `'t`.
pub trait Sealed<'t> {
    fn get(&mut self, name: &str, names: &'t NameStore) -> Option<Value<'_>>;

    fn known_names(&self) -> Vec<&str>;

    fn function(&self, _: &str) -> Option<&UserFunction> {
        None
    }
}

impl Lookup<'_> for &Values {}

impl<'t> Sealed<'t> for &Values {
    #[inline(always)]
    fn get(&mut self, name: &str, _: &'t NameStore) -> Option<Value<'_>> {
        name::find(name, |name| self.map.get(name)).map(Value::borrowed)
    }

    fn known_names(&self) -> Vec<&str> {
        self.map.keys().map(|name| &**name).collect()
    }

    fn function(&self, name: &str) -> Option<&UserFunction> {
        name::find(name, |name| self.functions.get(name))
    }
}

impl<K: Borrow<str> + Hash + Eq, V: ToValue, S: BuildHasher> Lookup<'_> for &HashMap<K, V, S> {}

impl<'t, K: Borrow<str> + Hash + Eq, V: ToValue, S: BuildHasher> Sealed<'t> for &HashMap<K, V, S> {
    fn get(&mut self, name: &str, _: &'t NameStore) -> Option<Value<'_>> {
        name::find(name, |name| HashMap::get(self, name)).map(V::view)
    }

    fn known_names(&self) -> Vec<&str> {
        self.keys().map(K::borrow).collect()
    }
}

impl<K: Borrow<str> + Ord, V: ToValue> Lookup<'_> for &BTreeMap<K, V> {}

impl<'t, K: Borrow<str> + Ord, V: ToValue> Sealed<'t> for &BTreeMap<K, V> {
    fn get(&mut self, name: &str, _: &'t NameStore) -> Option<Value<'_>> {
        name::find(name, |name| BTreeMap::get(self, name)).map(V::view)
    }

    fn known_names(&self) -> Vec<&str> {
        self.keys().map(K::borrow).collect()
    }
}

impl<'t, F: FnMut(&'t str) -> Option<V>, V: ToValue> Lookup<'t> for F {}

impl<'t, F: FnMut(&'t str) -> Option<V>, V: ToValue> Sealed<'t> for F {
    fn get(&mut self, name: &str, names: &'t NameStore) -> Option<Value<'_>> {
        name::find(name, |name| self(names.keep(name))).map(V::into_value)
    }

    fn known_names(&self) -> Vec<&str> {
        Vec::new()
    }
}

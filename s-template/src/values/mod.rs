//! Where values come from. [`Values`] is the crate's own map from names to values of mixed types.

#[cfg(feature = "serde")]
mod from_serde;
mod lookup;
mod name_store;
pub mod value;

use crate::callback::UserFunction;
pub use lookup::{Lookup, Sealed as LookupMethods};
pub use name_store::NameStore;
pub use value::{ToValue, Value};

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
pub struct Values {
    pub(crate) map: foldhash::HashMap<Box<str>, Value<'static>>,
    functions: foldhash::HashMap<String, UserFunction>,
}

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
        self.insert(name, value);
        self
    }

    /// As [`set`](Self::set), in place. Pairs can also be collected, or added with `extend`.
    ///
    /// ```
    /// # use s_interp::template::{Template, Values};
    /// let (header, row) = (["name", "city"], ["Ada", "London"]);
    /// let mut values: Values = header.iter().zip(&row).collect();
    /// values.insert("total", 66.6);
    /// assert_eq!(Template::parse("$name, $city: $total")?.render(&values)?, "Ada, London: 66.6");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    pub fn insert(&mut self, name: impl Into<String>, value: impl ToValue) {
        self.map.insert(name.into().into(), value.into_value());
    }

    /// Gives arithmetic a function that [`Syntax::allow_function`](crate::Syntax::allow_function)
    /// has declared.
    ///
    /// It needs the feature `eval`.
    ///
    /// ```
    /// # use s_interp::template::{Syntax, Template, Values};
    /// let syntax = Syntax::new().code("{{", "}}").allow_function("sum");
    /// let values = Values::new().function("sum", |args: &[f64]| args.iter().sum());
    /// assert_eq!(Template::parse_with("{{ sum(1, 2) }}", &syntax)?.render(&values)?, "3");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// The template decides how many arguments it gets, which is one or more. To refuse a call,
    /// return NaN.
    #[cfg(feature = "eval")]
    #[must_use]
    pub fn function(
        mut self,
        name: impl Into<String>,
        function: impl Fn(&[f64]) -> f64 + Send + Sync + 'static,
    ) -> Self {
        self.functions.insert(name.into(), UserFunction::new(Box::new(function)));
        self
    }
}

impl<K: AsRef<str>, V: ToValue> Extend<(K, V)> for Values {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (name, value) in pairs {
            self.insert(name.as_ref(), value);
        }
    }
}

impl<K: AsRef<str>, V: ToValue> FromIterator<(K, V)> for Values {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut values = Self::new();
        values.extend(pairs);
        values
    }
}

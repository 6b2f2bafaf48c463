//! The macros that keep values apart from text.

__s_macros! { ($)
    /// Builds a [`Command`](std::process::Command). No shell runs, and a value is always part of
    /// exactly one argument.
    ///
    /// ```text
    /// s_command!(options… "program arguments…", name = value, …) -> Command
    /// ```
    ///
    /// ```
    /// let (message, files) = ("it's done; really", ["a b.txt", "c.txt"]);
    /// let git = s_interp::s_command!("git commit -m $message -- $[join ' ']<files>");
    /// assert!(git.get_args().eq(["commit", "-m", "it's done; really", "--", "a b.txt", "c.txt"]));
    /// ```
    ///
    /// See [Running programs](crate::manual::programs).
    #[cfg(feature = "std")]
    #[macro_export]
    s_command() = command [];

    /// Gives a template's text and values separately to a type that implements
    /// [`Tag`](crate::tag::Tag).
    ///
    /// ```text
    /// s_tag!(tag, options… "template", name = value, …) -> Tag::Output
    /// ```
    ///
    /// The module [`tag`](crate::tag) has an example. See also
    /// [SQL and commands](crate::manual::sql_and_commands).
    #[macro_export]
    s_tag(tag) = tag [];
}

/// Defines macros that build SQL for your database driver. Each hole becomes a placeholder, and its
/// value a parameter.
///
/// ```text
/// s_define_sql! {
///     name = "?", dyn Trait;                 gives a query, with `text()` and `params()`
///     name = "$1", dyn Trait + Sync;         the same, with numbered placeholders
///     name: Type = "?", dyn Trait;           also declares `Type<'a>`, the type of those queries
///     name = "$1", path::to::query!;         calls that macro with the SQL and the values
///     name = "$1", function(..).method(..);  calls that function, and the method for each value
/// }
/// ```
///
/// ```
/// # mod rusqlite { pub use std::fmt::Debug as ToSql; }
/// s_interp::s_define_sql! {
///     s_sql: Sql = "?", dyn rusqlite::ToSql;
/// }
///
/// let (name, ids) = ("O'Brien", [1, 2]);
/// let query = s_sql!("select * from users where name = $name or id in ($[join ', ']<ids>)");
/// assert_eq!(query.text(), "select * from users where name = ? or id in (?, ?)");
/// assert_eq!(query.params().len(), 3);
///
/// fn newest(limit: Option<u32>) -> Sql<'static> {
///     s_sql!("select * from users order by id desc ${if let Some(n) = limit}limit $n${/if}")
/// }
/// assert_eq!(newest(Some(5)).text(), "select * from users order by id desc limit ?");
/// ```
///
/// | A query's method | Does |
/// |---|---|
/// | `text()` | gives the SQL, with a placeholder for each value |
/// | `params()` | gives a `Vec` of references to the values |
/// | `push(other)` | appends a space and another query |
/// | `is_empty()` | tells whether it has no SQL |
///
/// The macros and types can be imported anywhere in your crate. The path of the trait, macro or function
/// is looked up where they are called, so write it in full. See [SQL](crate::manual::sql).
#[macro_export]
macro_rules! s_define_sql {
    () => {};
    (
        $(#[$attribute:meta])* $name:ident $(: $type:ident)? = $placeholder:tt,
        $($first:ident)? $(:: $segment:ident)* ! $(; $($rest:tt)*)?
    ) => {
        $crate::__s_define_sql!($placeholder $(#[$attribute])* $name $(: $type)? = sql_call() $($first)? $(:: $segment)*);
        $($crate::s_define_sql!($($rest)*);)?
    };
    (
        $(#[$attribute:meta])* $name:ident $(: $type:ident)? = $placeholder:tt,
        $($first:ident)? $(:: $segment:ident)* $(:: <$($generic:ty),+> $(:: $later:ident)*)* (..) . $method:ident (..)
        $(; $($rest:tt)*)?
    ) => {
        $crate::__s_define_sql!(
            $placeholder $(#[$attribute])* $name $(: $type)? =
            sql_call($method) $($first)? $(:: $segment)* $(:: <$($generic),+> $(:: $later)*)*
        );
        $($crate::s_define_sql!($($rest)*);)?
    };
    ($(#[$attribute:meta])* $name:ident $(: $type:ident)? = $placeholder:tt, $parameter:ty $(; $($rest:tt)*)?) => {
        $crate::__s_define_sql!($placeholder $(#[$attribute])* $name $(: $type)? = sql() $parameter);
        $($crate::s_define_sql!($($rest)*);)?
    };
}

/// Defines one macro of `s_define_sql!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __s_define_sql {
    ("?" $($definition:tt)+) => {
        $crate::__s_define_sql!(@question_mark $($definition)+);
    };
    ("$1" $($definition:tt)+) => {
        $crate::__s_define_sql!(@numbered $($definition)+);
    };
    (@$placeholder:ident $(#[$attribute:meta])* $name:ident = $kind:ident($($method:ident)?) $($target:tt)+) => {
        $crate::__s_importable!($(#[$attribute])* $name = $kind [($placeholder $($method)?) $($target)+]);
    };
    (@$placeholder:ident $(#[$attribute:meta])* $name:ident: $type:ident = sql() $parameter:ty) => {
        $crate::__s_define_sql!(@$placeholder $(#[$attribute])* $name = sql() $parameter);
        /// A query that borrows its values for `'a`.
        #[allow(dead_code, clippy::redundant_pub_crate)]
        pub(crate) type $type<'a> = $crate::__private::query_type!($crate sql([($placeholder) $parameter]) 'a);
    };
    (@$($other:tt)*) => {
        $crate::__private::core::compile_error!(
            "a type can be declared only for a macro that is defined with `dyn`\nhelp: remove the `:` and the type's name; this macro gives the driver's own type"
        );
    };
    ($($other:tt)*) => {
        $crate::__private::core::compile_error!(
            "unknown placeholder\nhelp: write \"?\" as for SQLite and MySQL, or \"$1\" as for PostgreSQL"
        );
    };
}

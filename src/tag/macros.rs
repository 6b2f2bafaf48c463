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
    /// See [SQL and commands](crate::manual::sql_and_commands).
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
///     name = "?", dyn Trait;            gives a query, with `text()` and `params()`
///     name = "$1", dyn Trait + Sync;    the same, with numbered placeholders
///     name = "$1", path::to::query!;    calls that macro with the SQL and the values
/// }
/// ```
///
/// ```
/// # mod rusqlite { pub use std::fmt::Debug as ToSql; }
/// s_interp::s_define_sql! {
///     s_sql = "?", dyn rusqlite::ToSql;
/// }
///
/// let (name, ids) = ("O'Brien", [1, 2]);
/// let query = s_sql!("select * from users where name = $name or id in ($[join ', ']<ids>)");
/// assert_eq!(query.text(), "select * from users where name = ? or id in (?, ?)");
/// assert_eq!(query.params().len(), 3);
/// ```
///
/// The macros can be imported anywhere in your crate. The path of the trait or macro is looked up
/// where they are called, so write it in full. See [SQL and commands](crate::manual::sql_and_commands).
#[macro_export]
macro_rules! s_define_sql {
    () => {};
    ($(#[$attribute:meta])* $name:ident = $placeholder:tt, $($callee:ident)::+ ! $(; $($rest:tt)*)?) => {
        $crate::__s_define_sql!($placeholder $(#[$attribute])* $name = sql_call $($callee)::+);
        $($crate::s_define_sql!($($rest)*);)?
    };
    ($(#[$attribute:meta])* $name:ident = $placeholder:tt, $(:: $callee:ident)+ ! $(; $($rest:tt)*)?) => {
        $crate::__s_define_sql!($placeholder $(#[$attribute])* $name = sql_call $(:: $callee)+);
        $($crate::s_define_sql!($($rest)*);)?
    };
    ($(#[$attribute:meta])* $name:ident = $placeholder:tt, $parameter:ty $(; $($rest:tt)*)?) => {
        $crate::__s_define_sql!($placeholder $(#[$attribute])* $name = sql $parameter);
        $($crate::s_define_sql!($($rest)*);)?
    };
}

/// Defines one macro of `s_define_sql!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __s_define_sql {
    ("?" $(#[$attribute:meta])* $name:ident = $kind:ident $($target:tt)+) => {
        $crate::__s_importable!($(#[$attribute])* $name = $kind [(question_mark) $($target)+]);
    };
    ("$1" $(#[$attribute:meta])* $name:ident = $kind:ident $($target:tt)+) => {
        $crate::__s_importable!($(#[$attribute])* $name = $kind [(numbered) $($target)+]);
    };
    ($($other:tt)*) => {
        $crate::__private::core::compile_error!(
            "unknown placeholder\nhelp: write \"?\" as for SQLite and MySQL, or \"$1\" as for PostgreSQL"
        );
    };
}

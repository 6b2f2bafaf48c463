//! The macros that need no other crate.

__s_macros! { ($)
    /// Builds a `String` from a template.
    ///
    /// ```text
    /// s!(options… "template", name = value, …) -> String
    /// s!(options… ["template", …], name = value, …) -> [String; N]
    /// ```
    ///
    /// ```
    /// use s_interp::s;
    ///
    /// let (name, x, price) = ("Ada", 21, 66.6);
    /// assert_eq!(s!("Hello $<name>, $[.2f]<x*2>"), "Hello Ada, 42.00");
    /// assert_eq!(s!("$name.txt costs $$$<price>"), "Ada.txt costs $66.6");
    /// assert_eq!(s!("$[=]<x*2>"), "x*2 = 42");
    /// ```
    ///
    /// A *hole*, such as `$<x*2>`, is evaluated once and borrowed, from left to right. It may start
    /// with statements, and later holes see its `let` variables. Named values are evaluated first,
    /// and a hole sees them as references. An array of templates gives an array of strings.
    ///
    /// ```
    /// # use s_interp::s;
    /// assert_eq!(s!("$<let z = 3 * 2; z> $<z + 1>"), "6 7");
    /// assert_eq!(s!("$<who> $<who.len()>", who = "Ada"), "Ada 3");
    /// assert_eq!(s!(["$n.csv", "$n.png"], n = 7), ["7.csv", "7.png"]);
    /// ```
    ///
    /// The manual has more under [Syntax](crate::manual::syntax) and [Specs](crate::manual::specs).
    ///
    /// # Options
    ///
    /// [Options](crate::manual::options) go before the template, in any combination.
    ///
    /// | Option | Effect |
    /// |---|---|
    /// | `#[file]` | The literal is the template's path, relative to `Cargo.toml` |
    /// | `#[delim("{{", "}}")]` | These delimiters replace the `$` forms. Repeatable |
    /// | `#[dedent]` | Drops an empty first line and the indentation that the lines share |
    /// | `#[indent_values]` | A value's further lines get the indentation of its hole's line |
    /// | `#[lines]` | Both of those, and lays out [blocks](crate::manual::blocks) so that the text looks as the template does |
    /// | `#[columns]` | Widths count terminal columns. It needs the feature `columns` |
    /// | `#[escape(path)]` | Each hole's text goes through `path(&str)`, unless its spec is `raw` |
    /// | `#[allow(warnings)]` | Silences the warnings about likely mistakes |
    ///
    /// ```
    /// # use s_interp::s;
    /// let name = "<Ada>";
    /// let html = s!(#[delim("{{", "}}")] #[escape(html_escape::encode_text)] "<b>{{ name }}</b>");
    /// assert_eq!(html, "<b>&lt;Ada&gt;</b>");
    /// ```
    ///
    /// # Panics
    ///
    /// As `format!` does: if a value's `Display` returns an error, or a computed width or precision
    /// is over 65,535.
    #[macro_export]
    s() = string [];

    /// Builds a `&'static str` while compiling. Its holes are constants: strings, integers, `char`s
    /// and `bool`s.
    ///
    /// ```text
    /// s_const!(options… "template", name = value, …) -> &'static str
    /// ```
    ///
    /// ```
    /// const HOST: &str = "localhost";
    /// const PORT: u16 = 8080;
    /// const URL: &str = s_interp::s_const!("http://$HOST:$<PORT + 1>");
    /// assert_eq!(URL, "http://localhost:8081");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_const() = constant [];

    /// Appends to a `String`, and allocates only if the string must grow.
    ///
    /// ```text
    /// s_push!(&mut string, options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// use s_interp::s_push;
    ///
    /// let mut csv = String::new();
    /// for (name, score) in [("Ada", 9.5), ("Bo", 7.0)] {
    ///     s_push!(&mut csv, "$name,$[.1f]<score>\n");
    /// }
    /// assert_eq!(csv, "Ada,9.5\nBo,7.0\n");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_push(string) = push [];

    /// Gives `fmt::Arguments`, to store in a `let` or to pass to a function.
    ///
    /// ```text
    /// s_args!(options… "template", name = value, …) -> fmt::Arguments
    /// ```
    ///
    /// ```
    /// use s_interp::s_args;
    ///
    /// let total = 66.6;
    /// let message = s_args!("the total is $[.2f]<total * 2.0>");
    /// assert!(total > 0.0, "{}", s_args!("$total is not positive"));
    /// assert_eq!(message.to_string(), "the total is 133.20");
    /// ```
    ///
    /// It allocates nothing for ordinary holes. Blocks, statements, `#[escape]`, indenting, computing
    /// with a named value and a few rarer things build a `String` first. Storing it takes Rust 1.89.
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_args() = args [$crate::__private::core::format_args];

    /// Writes to a `fmt::Write` or an `io::Write`, as `write!` does.
    ///
    /// ```text
    /// s_write!(writer, options… "template", name = value, …) -> Result
    /// ```
    ///
    /// ```
    /// use s_interp::s_write;
    /// use std::fmt;
    ///
    /// struct Point(f64, f64);
    ///
    /// impl fmt::Display for Point {
    ///     fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    ///         s_write!(f, "($[.1f]<self.0>, $[.1f]<self.1>)")
    ///     }
    /// }
    /// assert_eq!(Point(1.0, 2.0).to_string(), "(1.0, 2.0)");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_write(writer) = write [$crate::__private::core::write];

    /// Writes a line to a `fmt::Write` or an `io::Write`, as `writeln!` does.
    ///
    /// ```text
    /// s_writeln!(writer, options… "template", name = value, …) -> Result
    /// ```
    ///
    /// ```
    /// use s_interp::s_writeln;
    /// use std::io::Write;
    ///
    /// let (mut bytes, x) = (Vec::new(), 21);
    /// s_writeln!(bytes, "x is $x")?;
    /// s_writeln!(bytes)?;
    /// assert_eq!(bytes, b"x is 21\n\n");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_writeln(writer) = write_line [$crate::__private::core::write];

    /// Prints to standard output, as `print!` does.
    ///
    /// ```text
    /// s_print!(options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let done = 3;
    /// s_interp::s_print!("$done of 10\r");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[cfg(feature = "std")]
    #[macro_export]
    s_print() = format [$crate::__private::print];

    /// Prints a line to standard output, as `println!` does.
    ///
    /// ```text
    /// s_println!(options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let name = "Ada";
    /// s_interp::s_println!("Hello $name");
    /// s_interp::s_println!();
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[cfg(feature = "std")]
    #[macro_export]
    s_println() = line [$crate::__private::print];

    /// Prints to standard error, as `eprint!` does.
    ///
    /// ```text
    /// s_eprint!(options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let path = "data.csv";
    /// s_interp::s_eprint!("reading $path… ");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[cfg(feature = "std")]
    #[macro_export]
    s_eprint() = format [$crate::__private::eprint];

    /// Prints a line to standard error, as `eprintln!` does.
    ///
    /// ```text
    /// s_eprintln!(options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let rows = vec![1, 2];
    /// s_interp::s_eprintln!("$[=?]<rows>");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[cfg(feature = "std")]
    #[macro_export]
    s_eprintln() = line [$crate::__private::eprint];

    /// Panics with the text, as `panic!` does.
    ///
    /// ```text
    /// s_panic!(options… "template", name = value, …) -> !
    /// ```
    ///
    /// ```should_panic
    /// let id = 7;
    /// s_interp::s_panic!("no user has the id $id");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_panic() = optional [$crate::__private::core::panic];

    /// As `assert!`, with an optional template. The holes are evaluated only if
    /// the assertion fails.
    ///
    /// ```text
    /// s_assert!(condition, options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let len = 3;
    /// s_interp::s_assert!(len < 10, "$len is too long");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_assert(condition) = optional [$crate::__private::core::assert];

    /// As `assert_eq!`, with an optional template. The holes are evaluated only if
    /// the assertion fails.
    ///
    /// ```text
    /// s_assert_eq!(left, right, options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let (row, cells) = (7, 3);
    /// s_interp::s_assert_eq!(cells, 3, "in row $row");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_assert_eq(left, right) = optional [$crate::__private::core::assert_eq];

    /// As `assert_ne!`, with an optional template. The holes are evaluated only if
    /// the assertion fails.
    ///
    /// ```text
    /// s_assert_ne!(left, right, options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let (row, name) = (7, "Ada");
    /// s_interp::s_assert_ne!(name, "", "in row $row");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_assert_ne(left, right) = optional [$crate::__private::core::assert_ne];

    /// As `debug_assert!`, with an optional template. The holes are evaluated only if
    /// the assertion fails.
    ///
    /// ```text
    /// s_debug_assert!(condition, options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let len = 3;
    /// s_interp::s_debug_assert!(len < 10, "$len is too long");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_debug_assert(condition) = optional [$crate::__private::core::debug_assert];

    /// As `debug_assert_eq!`, with an optional template. The holes are evaluated only if
    /// the assertion fails.
    ///
    /// ```text
    /// s_debug_assert_eq!(left, right, options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let (row, cells) = (7, 3);
    /// s_interp::s_debug_assert_eq!(cells, 3, "in row $row");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_debug_assert_eq(left, right) = optional [$crate::__private::core::debug_assert_eq];

    /// As `debug_assert_ne!`, with an optional template. The holes are evaluated only if
    /// the assertion fails.
    ///
    /// ```text
    /// s_debug_assert_ne!(left, right, options… "template", name = value, …)
    /// ```
    ///
    /// ```
    /// let (row, name) = (7, "Ada");
    /// s_interp::s_debug_assert_ne!(name, "", "in row $row");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_debug_assert_ne(left, right) = optional [$crate::__private::core::debug_assert_ne];

    /// As `unreachable!`, with an optional template.
    ///
    /// ```text
    /// s_unreachable!(options… "template", name = value, …) -> !
    /// ```
    ///
    /// ```should_panic
    /// let state = "paused";
    /// s_interp::s_unreachable!("$state was ruled out");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_unreachable() = optional [$crate::__private::core::unreachable];

    /// As `todo!`, with an optional template.
    ///
    /// ```text
    /// s_todo!(options… "template", name = value, …) -> !
    /// ```
    ///
    /// ```should_panic
    /// let state = "paused";
    /// s_interp::s_todo!("handle $state");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_todo() = optional [$crate::__private::core::todo];

    /// As `unimplemented!`, with an optional template.
    ///
    /// ```text
    /// s_unimplemented!(options… "template", name = value, …) -> !
    /// ```
    ///
    /// ```should_panic
    /// let state = "paused";
    /// s_interp::s_unimplemented!("$state is not supported");
    /// ```
    ///
    /// The manual has more under [Macros](crate::manual::macros).
    #[macro_export]
    s_unimplemented() = optional [$crate::__private::core::unimplemented];
}

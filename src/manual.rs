//! The manual, a module for each page.
//!
//! | Page | Covers |
//! |---|---|
//! | [Syntax](syntax) | holes, where they end, statements, named values, limits |
//! | [Specs](specs) | printf's and Rust's formats, lists, computed widths, labels |
//! | [Macros](macros) | building, writing, printing, asserting |
//! | [Options](options) | files, delimiters, indentation, columns, escaping |
//! | [Other crates' macros](other_macros) | tracing, anyhow and your own |
//! | [Logging](logging) | the `log` macros and the logger |
//! | [Editors and lints](tools) | rust-analyzer, clippy, editions |
//! | [Run-time templates](templates) | other tools' files, stages, errors |
//! | [Values](values) | maps, structs, JSON, CSV, the environment |
//! | [Arithmetic and pattern keys](arithmetic) | formulas in templates, and replacement by pattern |
//! | [Coming from `format!` or R](coming_from) | their calls beside ours |
//! | [Performance](performance) | speed and build cost, with the commands |
//! | [Evidence](evidence) | comparisons, fuzzing, limits |
//! | [Architecture](architecture) | from literal to `String`, and why |

/// The first definition of a link counts, so these win over a page's own, which lead to files.
macro_rules! page_links {
    () => {
        "
[syntax]: crate::manual::syntax
[specs]: crate::manual::specs
[macros]: crate::manual::macros
[options]: crate::manual::options
[other-macros]: crate::manual::other_macros
[logging]: crate::manual::logging
[tools]: crate::manual::tools
[templates]: crate::manual::templates
[values]: crate::manual::values
[arithmetic]: crate::manual::arithmetic
[coming-from]: crate::manual::coming_from
[performance]: crate::manual::performance
[evidence]: crate::manual::evidence
[architecture]: crate::manual::architecture

"
    };
}

macro_rules! pages {
    ($($(#[$condition:meta])? $name:ident: $file:literal,)+) => {$(
        $(#[$condition])?
        #[doc = concat!(page_links!(), include_str!(concat!("../docs/", $file, ".md")))]
        pub mod $name {}
    )+};
}

pages! {
    syntax: "syntax",
    specs: "specs",
    macros: "macros",
    options: "options",
    logging: "logging",
    tools: "tools",
    templates: "templates",
    arithmetic: "arithmetic",
    coming_from: "coming-from",
    performance: "performance",
    evidence: "evidence",
    architecture: "architecture",
    // These need other crates, so interop-tests runs their examples.
    #[cfg(not(doctest))]
    other_macros: "other-macros",
    #[cfg(not(doctest))]
    sql_and_commands: "sql-and-commands",
    #[cfg(not(doctest))]
    values: "values",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

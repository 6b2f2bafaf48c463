//! Makes a doc test of every example in the README and the manual.

macro_rules! pages {
    ($($name:ident: $path:literal,)+) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )+};
}

pages! {
    readme: "../README.md",
    architecture: "../docs/architecture.md",
    coming_from: "../docs/coming-from.md",
    evidence: "../docs/evidence.md",
    logging: "../docs/logging.md",
    macros: "../docs/macros.md",
    performance: "../docs/performance.md",
    specs: "../docs/specs.md",
    syntax: "../docs/syntax.md",
    templates: "../docs/templates.md",
}

//! The fix for an error, as data. A fix that names a part of the Rust API would mean nothing to a
//! user of the command, so the command has its own words for those.

use std::fmt;

/// What to do about an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Advice {
    /// Words that suit every reader.
    Fix(String),
    /// A name has no value.
    GiveValue,
    /// `join` was given a single value.
    GiveList,
    /// A number has a decimal comma, or groups its digits.
    DropComma,
    /// A spec works only in the macros.
    ChangeSpec {
        /// What to write in its place.
        fix: &'static str,
    },
    /// A function is neither built in nor declared.
    OtherFunction {
        /// Which built-in function to use.
        fix: String,
    },
    /// Some text is not a valid hole.
    OtherSyntax {
        /// How to change the text.
        fix: String,
        /// The options under which the text could stay as it is.
        options: Vec<SyntaxOption>,
    },
}

/// A method of `Syntax`, or the command's flag of the same meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each has the name of its method")]
pub enum SyntaxOption {
    Shell,
    DefaultAfter(&'static str),
    Prefix,
    AnyName,
    Lenient,
}

impl SyntaxOption {
    /// A clause that says what each option does. `name` gives the way to ask for an option.
    pub fn describe(options: &[Self], name: impl Fn(Self) -> String) -> String {
        let mut clauses: Vec<_> = options
            .iter()
            .map(|&option| format!("`{}` {}", name(option), option.effect()))
            .collect();
        if let [_, .., last] = &mut clauses[..] {
            last.insert_str(0, "and ");
        }
        clauses.join(", ")
    }

    fn effect(self) -> &'static str {
        match self {
            Self::Shell => "reads the shell's defaults",
            Self::DefaultAfter(_) => "reads a default",
            Self::Prefix => "reads names that have no closer",
            Self::AnyName => "takes any text as a name",
            Self::Lenient => "keeps all that is not a hole as text",
        }
    }

    fn method(self) -> String {
        match self {
            Self::Shell => "Syntax::shell".to_owned(),
            Self::DefaultAfter(mark) => format!("Syntax::default_after({mark:?})"),
            Self::Prefix => "Syntax::prefix".to_owned(),
            Self::AnyName => "Syntax::any_name".to_owned(),
            Self::Lenient => "Syntax::lenient".to_owned(),
        }
    }
}

impl From<&str> for Advice {
    fn from(fix: &str) -> Self {
        Self::Fix(fix.to_owned())
    }
}

/// The words for a Rust programmer.
impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fix(fix) => f.write_str(fix),
            Self::GiveValue => f.write_str("give it one"),
            Self::GiveList => f.write_str("give it a `Vec`, a slice or an array, or drop `join`"),
            Self::DropComma => {
                f.write_str("the decimal mark is a point, and digits are not grouped")
            }
            Self::ChangeSpec { fix } => write!(f, "it works only in the macros, so {fix}"),
            Self::OtherFunction { fix } => {
                write!(f, "{fix}, or declare your own with `Syntax::allow_function`")
            }
            Self::OtherSyntax { fix, options } => {
                write!(f, "{fix}; {}", SyntaxOption::describe(options, SyntaxOption::method))
            }
        }
    }
}

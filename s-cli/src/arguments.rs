//! The command line. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use encoding_rs::Encoding;
use s_interp_template::Syntax;
use s_interp_template::for_command::neither_strict_nor_lenient;

const EXAMPLES: &str = "\
Examples, on the files in the repository's examples/cli:
  A config file from the environment
    s-interp fill nginx.conf.in --syntax envsubst --env --missing keep
  A letter for each row of a table
    s-interp fill letter.txt --syntax mail --table customers.csv --out 'letters/$row.txt'
  A parameter sweep
    s-interp fill deck.in --syntax funz --table runs.csv --out 'runs/$[03d]<row>/deck.txt'";

/// Fills the holes of a template, such as $name or {{First name}}, with values.
#[derive(Parser)]
#[command(name = "s-interp", version, before_help = EXAMPLES)]
pub enum Command {
    /// Fill a template, once or for each row of a table
    #[command(before_help = EXAMPLES)]
    Fill(Box<FillArguments>),
    /// List the names in a template, each once
    Names(Box<TemplateArguments>),
}

#[derive(Args)]
pub struct FillArguments {
    /// Take values from the environment
    #[arg(long, help_heading = "Values (each wins over those above it)")]
    pub env: bool,
    /// Take values from a JSON or TOML file
    #[arg(long, value_name = "FILE", help_heading = "Values (each wins over those above it)")]
    pub values: Option<PathBuf>,
    /// Fill once for each row of a CSV or TSV file. `row` counts the rows from 1
    #[arg(long, value_name = "FILE", help_heading = "Values (each wins over those above it)")]
    pub table: Option<PathBuf>,
    /// Give one value. Repeatable
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment, help_heading = "Values (each wins over those above it)")]
    pub set: Vec<(String, String)>,

    /// Read a cell such as 1,5 as the number 1.5
    #[arg(long, requires = "table")]
    pub decimal_comma: bool,
    /// What becomes of a hole that has no value
    #[arg(long, value_enum, default_value_t = OnMissing::Error)]
    pub missing: OnMissing,
    /// Write a template for a later stage, in which holes without a value remain
    #[arg(long, conflicts_with = "missing")]
    pub partial: bool,
    /// Escape each value for this kind of text
    #[arg(long, value_enum)]
    pub escape: Option<Escape>,
    /// Write to a file. With a table, PATH is a template such as 'out/$row.txt'
    #[arg(long, value_name = "PATH")]
    pub out: Option<PathBuf>,
    /// Let --out replace files
    #[arg(long, requires = "out")]
    pub force: bool,

    #[command(flatten)]
    pub template: TemplateArguments,
}

#[derive(Args)]
pub struct TemplateArguments {
    /// The template. Without it, or with `-`, standard input is read
    #[arg(value_name = "TEMPLATE")]
    pub path: Option<PathBuf>,
    /// The encoding of any input that is not Unicode, such as windows-1252
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,

    /// How holes are written
    #[arg(long, value_name = "NAME", value_enum, default_value_t = Preset::Dollar, help_heading = "Syntax")]
    syntax: Preset,
    /// Add delimiters for names, in place of the `$` forms. Repeatable
    #[arg(long, num_args = 2, value_names = ["OPEN", "CLOSE"], allow_hyphen_values = true, help_heading = "Syntax")]
    delim: Vec<String>,
    /// Add delimiters for arithmetic. Repeatable
    #[arg(long, num_args = 2, value_names = ["OPEN", "CLOSE"], allow_hyphen_values = true, help_heading = "Syntax")]
    code: Vec<String>,
    /// Add an opener that has no closer, as in %name. Repeatable
    #[arg(long, value_name = "P", allow_hyphen_values = true, help_heading = "Syntax")]
    prefix: Vec<String>,
    /// Read the text after this mark in a hole as a default. Repeatable
    #[arg(long, value_name = "M", allow_hyphen_values = true, help_heading = "Syntax")]
    default_after: Vec<String>,
    /// Let a name between delimiters be any text on one line
    #[arg(long, help_heading = "Syntax")]
    any_name: bool,
    /// Keep whatever is not a hole as text
    #[arg(long, help_heading = "Syntax")]
    lenient: bool,
    /// Refuse what looks like a hole, but is not supported
    #[arg(long, conflicts_with = "lenient", help_heading = "Syntax")]
    strict: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Preset {
    /// $name, ${name} and $[.2f]<name>
    Dollar,
    /// $NAME, ${NAME} and ${NAME:-default}; strict
    Shell,
    /// Only $NAME and ${NAME}, as in GNU envsubst
    Envsubst,
    /// {{First name}}; strict
    Mail,
    /// @NAME@
    Autoconf,
    /// ${a-b.version}
    Maven,
    /// {name}, {name=default} and {name*3}
    Dakota,
    /// $(name~default) and @{arithmetic}
    Funz,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum OnMissing {
    /// Fail, and list every missing name
    Error,
    /// Leave the hole as it was written
    Keep,
    /// Leave the hole out
    Empty,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Escape {
    /// Text or an attribute's value in HTML or XML
    Html,
    /// The inside of a JSON string
    Json,
    /// One word of a shell command
    Shell,
    /// One part of a URL
    Url,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding; use a label such as windows-1252, shift_jis or utf-16le")
}

impl TemplateArguments {
    /// The error is a mistake in the command line.
    pub fn syntax(&self) -> Result<Syntax, &'static str> {
        let mut syntax = match self.syntax {
            Preset::Dollar => Syntax::new(),
            Preset::Shell => Syntax::shell().strict(),
            Preset::Envsubst => Syntax::envsubst(),
            Preset::Mail => Syntax::mail(),
            Preset::Autoconf => Syntax::autoconf(),
            Preset::Maven => Syntax::maven(),
            Preset::Dakota => Syntax::dakota(),
            Preset::Funz => Syntax::funz(),
        };
        syntax = self.delim.chunks(2).fold(syntax, |syntax, pair| syntax.delim(&pair[0], &pair[1]));
        syntax = self.code.chunks(2).fold(syntax, |syntax, pair| syntax.code(&pair[0], &pair[1]));
        syntax = self.prefix.iter().fold(syntax, Syntax::prefix);
        syntax = self.default_after.iter().fold(syntax, Syntax::default_after);
        if self.any_name {
            syntax = syntax.any_name();
        }
        // A flag wins over the named syntax.
        if self.lenient {
            return Ok(neither_strict_nor_lenient(syntax).lenient());
        }
        if !self.strict {
            return Ok(syntax);
        }
        if self.syntax == Preset::Envsubst {
            return Err(
                "`--strict` cannot go with `--syntax envsubst`, which keeps all that is not \
                a hole as text; leave it out, or use `--syntax shell`",
            );
        }
        Ok(neither_strict_nor_lenient(syntax).strict())
    }

    /// Whether the syntax has arithmetic, in which a value may replace the constant `pi`.
    pub fn has_arithmetic(&self) -> bool {
        !self.code.is_empty() || matches!(self.syntax, Preset::Dakota | Preset::Funz)
    }
}

impl Escape {
    pub fn apply(self, text: &str) -> String {
        match self {
            Self::Html => html_escape::encode_safe(text).into_owned(),
            Self::Json => {
                let quoted = serde_json::Value::from(text).to_string();
                quoted[1..quoted.len() - 1].to_owned()
            }
            Self::Shell => shell_words::quote(text).into_owned(),
            Self::Url => urlencoding::encode(text).into_owned(),
        }
    }
}

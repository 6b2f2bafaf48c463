//! Takes pairs of a regular expression and a value, and replaces each match in a text.

use std::collections::HashMap;
use std::fmt::Display;

use regex::Regex;
use s_interp_grammar::{Position, excerpt};

use super::{Error, ErrorKind, MAX_OUTPUT_SIZE};

/// Replaces what regular expressions match, with no delimiters in the text.
///
/// It needs the feature `absorb`.
///
/// Keys apply in the order of their first appearance, each to the result of the last. A value is
/// plain text, in which `$1` means nothing special, though a later key can match it.
///
/// ```
/// use s_interp::template::Absorb;
///
/// let keys = Absorb::new([("mean", "10"), ("sd", "2"), ("var", "4")])?;
/// assert_eq!(keys.apply("VAR: var = sd^2")?, "VAR: 4 = 2^2");
/// # Ok::<(), s_interp::template::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Absorb {
    keys: Vec<Key>,
    separator: String,
}

#[derive(Clone, Debug)]
struct Key {
    pattern: Regex,
    values: Vec<String>,
}

impl Absorb {
    /// Takes keys and their values. The values of a repeated key are joined.
    ///
    /// ```
    /// # use s_interp::template::Absorb;
    /// assert_eq!(Absorb::new([(r"\bn\b", 1), (r"\bn\b", 2)])?.apply("run n")?, "run 1_2");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a key is not a regular expression. The error's place is within that key.
    pub fn new(
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Display)>,
    ) -> Result<Self, Error> {
        let mut keys = Vec::new();
        let mut indices = HashMap::new();
        for (key, value) in pairs {
            let index = *indices.entry(key.as_ref().to_owned()).or_insert(keys.len());
            if index == keys.len() {
                keys.push(Key { pattern: compile(key.as_ref())?, values: Vec::new() });
            }
            keys[index].values.push(value.to_string());
        }
        Ok(Self { keys, separator: "_".to_owned() })
    }

    /// Sets what joins the values of a repeated key, in place of `_`.
    ///
    /// ```
    /// # use s_interp::template::Absorb;
    /// assert_eq!(Absorb::new([("x", 1), ("x", 2)])?.separator(", ").apply("[x]")?, "[1, 2]");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    #[must_use]
    pub fn separator(mut self, separator: impl Into<String>) -> Self {
        self.separator = separator.into();
        self
    }

    /// The text with every key replaced.
    ///
    /// ```
    /// # use s_interp::template::Absorb;
    /// assert_eq!(Absorb::new([("colou?r", "$1")])?.apply("color, colour")?, "$1, $1");
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text grows past 256 MiB.
    pub fn apply(&self, text: &str) -> Result<String, Error> {
        self.keys
            .iter()
            .try_fold(text.to_owned(), |text, key| self.replace(key, &text, MAX_OUTPUT_SIZE))
    }

    /// Each key, with the text as it is after that key.
    ///
    /// ```
    /// # use s_interp::template::Absorb;
    /// let steps = Absorb::new([("a", "b"), ("b", "c")])?.trace("ab")?;
    /// assert_eq!(steps, [("a".into(), "bb".into()), ("b".into(), "cc".into())]);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the texts together grow past 256 MiB.
    pub fn trace(&self, text: &str) -> Result<Vec<(String, String)>, Error> {
        let mut steps = Vec::<(String, String)>::new();
        let mut limit = MAX_OUTPUT_SIZE;
        for key in &self.keys {
            let after = self.replace(key, steps.last().map_or(text, |(_, last)| last), limit)?;
            limit -= after.len();
            steps.push((key.pattern.as_str().to_owned(), after));
        }
        Ok(steps)
    }

    /// Replaces the keys, and gives the result to [`eval`](super::eval).
    ///
    /// It needs the feature `eval`.
    ///
    /// ```
    /// # use s_interp::template::Absorb;
    /// let keys = Absorb::new([("mean", 10), ("mean", 20)])?.separator("+");
    /// assert_eq!(keys.evaluate("(mean)/2")?, 15.0);
    /// # Ok::<(), s_interp::template::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`apply`](Self::apply) and `eval`. The error's place is in the replaced text.
    #[cfg(feature = "eval")]
    pub fn evaluate(&self, text: &str) -> Result<f64, Error> {
        super::eval(&self.apply(text)?)
    }

    fn replace(&self, key: &Key, text: &str, limit: usize) -> Result<String, Error> {
        let too_large = || {
            let what = format!("the output after the key `{}`", excerpt(key.pattern.as_str()));
            Error::too_large(&what, MAX_OUTPUT_SIZE)
        };
        let value = key.values.join(&self.separator);
        let mut out = String::new();
        let mut copied = 0;
        let matches = key.pattern.find_iter(text).map(|found| (found.range(), value.as_str()));
        for (found, value) in matches.chain([(text.len()..text.len(), "")]) {
            if out.len() + (found.start - copied) + value.len() > limit {
                return Err(too_large());
            }
            out.extend([&text[copied..found.start], value]);
            copied = found.end;
        }
        Ok(out)
    }
}

fn compile(key: &str) -> Result<Regex, Error> {
    Regex::new(key).map_err(|error| {
        // `regex` gives the error's position only as a drawing, so `regex_syntax` parses the key
        // again.
        let (reason, offset) = match regex_syntax::parse(key) {
            Err(regex_syntax::Error::Parse(error)) => {
                (error.kind().to_string(), error.span().start.offset)
            }
            Err(regex_syntax::Error::Translate(error)) => {
                (error.kind().to_string(), error.span().start.offset)
            }
            _ => (error.to_string(), 0),
        };
        let cause =
            format!("the key `{}` is not a usable regular expression: {reason}", excerpt(key));
        let fix = if let regex::Error::CompiledTooBig(_) = error {
            "use smaller counts in its repetitions, or split it into several keys"
        } else if reason.contains("look-around") {
            "use `\\b` for the edge of a word, or match the text around it too"
        } else if reason.contains("backreferences") {
            "write out the text that is to repeat"
        } else if reason.contains("nested") {
            "use fewer levels of brackets"
        } else {
            "put a `\\` before a mark that is meant as text"
        };
        Error::new(ErrorKind::Pattern, cause, fix).at(Position::START.after(&key[..offset]))
    })
}

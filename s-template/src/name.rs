//! Takes the text inside a hole, and gives its name and its default value. It also compares names.

use s_interp_grammar::{Form, Hole, ParseError, Range, excerpt, lex, quoted_char};
use unicode_normalization::UnicodeNormalization;

use super::Syntax;

/// Tells the scanner whether a hole's code is complete. A comparison counts as complete too. The
/// macro reads `$<a > b>` as one hole, so here it must be refused as a whole, and not be read as
/// `a` and some text.
pub fn is_complete(code: &str) -> bool {
    let is_operand = |text: &str| {
        name_len(text) == text.len() && !text.is_empty() || text.parse::<f64>().is_ok()
    };
    let code = code.trim();
    let (name, rest) = code.split_at(name_len(code));
    match rest.trim_start().strip_prefix('>') {
        _ if name.is_empty() => quoted_char(code).is_some_and(|(_, len)| len == code.len()),
        Some(right) => is_operand(right.strip_prefix(['=', '>']).unwrap_or(right).trim_start()),
        None => rest.is_empty(),
    }
}

/// The length of the name, with its dots, that `text` starts with.
pub fn name_len(text: &str) -> usize {
    let mut len = lex::name_len(text);
    while let (1.., Some(member @ 1..)) = (len, text[len..].strip_prefix('.').map(lex::word_len)) {
        len += 1 + member;
    }
    len
}

/// Whether this character would become part of the name if it followed `$name`.
pub fn is_extended_by(character: char) -> bool {
    character == '#' || lex::word_len(character.encode_utf8(&mut [0; 4])) > 0
}

/// An `é` may be saved as one character or as two. As in Rust, both spell the same name.
pub fn are_same(one: &str, other: &str) -> bool {
    one == other || !(one.is_ascii() && other.is_ascii()) && one.nfc().eq(other.nfc())
}

/// Calls `get` with the name's other Unicode normalisation forms, until it finds something.
#[cold]
pub fn in_other_form<V>(name: &str, mut get: impl FnMut(&str) -> Option<V>) -> Option<V> {
    if name.is_ascii() {
        return None;
    }
    let forms: [String; 2] = [name.nfc().collect(), name.nfd().collect()];
    forms.iter().filter(|form| *form != name).find_map(|form| get(form))
}

/// Whether Mustache or Handlebars would read this as a section, a comment or an included file.
pub fn is_section_tag(name: &str) -> bool {
    name.starts_with(['#', '/', '^', '!', '>'])
}

pub const SECTION_FIX: &str = "choose the text beforehand, and give it as a value";

pub struct NameAndDefault {
    pub name: Range,
    pub default: Option<Range>,
}

/// Splits a hole's code into the name and any default value.
pub fn of(source: &str, hole: &Hole, syntax: &Syntax) -> Result<NameAndDefault, ParseError> {
    let code = hole.code.clone();
    if let Form::Shell | Form::ShellDefault(_) = hole.form {
        return Ok(NameAndDefault { name: code, default: None });
    }
    let marks = syntax.default_marks.iter().filter(|_| code.end < hole.whole.end);
    let marks = marks
        .filter_map(|mark| source[code.clone()].find(mark).map(|at| (code.start + at, mark.len())));
    let mark = marks.min_by_key(|&(at, len)| (at, usize::MAX - len));
    let at = trimmed(source, code.start..mark.map_or(code.end, |(at, _)| at));
    let (name, default) =
        (&source[at.clone()], mark.map(|(at, len)| trimmed(source, at + len..code.end)));
    let is_arithmetic = syntax.pair(hole.form).is_some_and(|pair| pair.is_arithmetic);
    match name {
        "" => Err(ParseError::syntax(
            at,
            "this hole has no name",
            "put one before the default's mark",
        )),
        _ if name_len(name) == name.len() => Ok(NameAndDefault {
            name: at.start + if name.starts_with("r#") { 2 } else { 0 }..at.end,
            default,
        }),
        _ if syntax.takes_any_name
            && syntax.dialect.is_strict
            && is_section_tag(name)
            && !is_arithmetic =>
        {
            let cause =
                format!("`{}` is a section's tag, and sections are not supported", excerpt(name));
            Err(ParseError::syntax(at, cause, SECTION_FIX))
        }
        _ if syntax.takes_any_name && !is_arithmetic => Ok(NameAndDefault { name: at, default }),
        _ => Err(not_a_name(name, at, hole)),
    }
}

fn not_a_name(code: &str, at: Range, hole: &Hole) -> ParseError {
    let rest = code[name_len(code)..].trim_start();
    let is_shell =
        hole.form == Form::Brace && rest.trim_start_matches(':').starts_with(['-', '=', '?', '+']);
    let option = match rest.chars().next().filter(|_| rest.len() < code.len()) {
        _ if is_shell => "`Syntax::shell` reads the shell's defaults, ".to_owned(),
        Some(mark @ ('~' | '=' | '|' | ':')) => {
            let mark = if rest.starts_with(":-") { ":-".to_owned() } else { mark.to_string() };
            format!("`Syntax::default_after(\"{mark}\")` reads a default, ")
        }
        _ => String::new(),
    };
    let fix = format!(
        "a hole here holds only a name, such as `user.id`: give this value one, or {}; {option}\
         `Syntax::any_name` takes any text as a name, and `Syntax::lenient` keeps it as text",
        hole.form.as_text()
    );
    ParseError::syntax(at, format!("`{}` is not a name", excerpt(code)), fix)
}

pub fn trimmed(source: &str, at: Range) -> Range {
    let start = at.end - source[at.clone()].trim_start().len();
    start..start + source[at].trim().len()
}

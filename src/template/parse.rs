//! Reads a template's source with the macro's scanner.

use s_interp_grammar::{
    self as grammar, Conversion, Count, Fault, FaultKind, Piece, Position, Range, Spec, lex,
};

#[cfg(feature = "eval")]
use super::arithmetic::Formula;
use super::body::{Body, Extras, Hole};
use super::{Error, Syntax};
use s_interp_grammar::excerpt;

/// The source must be smaller than 4 GiB.
pub fn parse(source: String, syntax: &Syntax) -> Result<Body, Error> {
    syntax.check()?;
    let mut body = Body { has_source: true, ..Body::empty(syntax) };
    scan(&source, &mut body).map_err(|fault| Error::from_fault(fault, &source, Position::START))?;
    body.spellings = source;
    Ok(body)
}

fn scan(source: &str, body: &mut Body) -> Result<(), Fault> {
    let syntax = &body.syntax;
    let mut scanner = syntax.scanner(source);
    let (mut position, mut counted) = (Position::START, 0);
    while let Some(piece) = scanner.next_piece(&mut is_complete)? {
        let hole = match piece {
            Piece::Text(at) => {
                body.text.push_str(&source[at]);
                continue;
            }
            Piece::Hole(hole) => hole,
        };
        let is_code = syntax.is_code(hole.form);
        if let (Some(character), None, false) =
            (quoted_char(&source[hole.code.clone()]), &hole.spec, is_code)
        {
            body.text.push(character);
            continue;
        }
        let start = hole.whole.start;
        (position, counted) = (position.after(&source[counted..start]), start);
        let code = if is_code { trimmed(source, hole.code.clone()) } else { name(source, &hole)? };
        let mut extras = None::<Box<Extras>>;
        if let Some((spec, at)) = hole.spec {
            refuse_unusable(&spec, at.clone())?;
            extras.get_or_insert_default().spec =
                Some((spec, at.start - 1 - start..at.end + 1 - start));
        }
        #[cfg(feature = "eval")]
        if is_code {
            let formula = Formula::parse(&source[code.clone()], Some(syntax));
            extras.get_or_insert_default().formula =
                Some(formula.map_err(|fault| fault.moved(code.start))?);
        }
        body.holes.push(Hole {
            text_end: body.text.len() as u32,
            spelling_start: start as u32,
            spelling_len: hole.whole.len() as u32,
            code: (code.start - start) as u32..(code.end - start) as u32,
            position,
            extras,
        });
    }
    Ok(())
}

/// Counts a comparison as complete too. The macro would read `$<a > b>` as one hole, so it must be
/// refused here, and not be read as `a` and some text.
pub fn is_complete(code: &str) -> bool {
    let is_operand = |text: &str| {
        name_len(text) == text.len() && !text.is_empty() || text.parse::<f64>().is_ok()
    };
    let code = code.trim();
    let (name, rest) = code.split_at(name_len(code));
    match rest.trim_start().strip_prefix('>') {
        _ if name.is_empty() => quoted_char(code).is_some(),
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

/// The range of the name that is all of a hole's code.
pub fn name(source: &str, hole: &grammar::Hole) -> Result<Range, Fault> {
    let at = trimmed(source, hole.code.clone());
    let code = &source[at.clone()];
    if name_len(code) == code.len() {
        return Ok(at.start + if code.starts_with("r#") { 2 } else { 0 }..at.end);
    }
    let fix = format!(
        "a hole here holds only a name, such as `user.id`: give this value one, or {}",
        hole.form.as_text()
    );
    Err(Fault::syntax(at, format!("`{}` is not a name", excerpt(code)), fix))
}

fn trimmed(source: &str, at: Range) -> Range {
    let start = at.end - source[at.clone()].trim_start().len();
    start..start + source[at].trim().len()
}

/// `'$'` in a hole is that character, as in the macro. It can spell text that doubling cannot.
fn quoted_char(code: &str) -> Option<char> {
    match code.trim().strip_prefix('\'')?.strip_suffix('\'')? {
        "\\'" => Some('\''),
        "\\\\" => Some('\\'),
        other => other.parse().ok(),
    }
}

fn refuse_unusable(spec: &Spec, at: Range) -> Result<(), Fault> {
    let is_computed = [&spec.width, &spec.precision]
        .iter()
        .any(|count| matches!(count, Some(Count::Computed(_))));
    let (what, fix) = match spec.conversion {
        _ if is_computed => ("a computed width or precision", "write it in digits"),
        Conversion::Raw => ("`raw`", "remove the spec: nothing is escaped here"),
        Conversion::Rust("?" | "x?" | "X?") => ("`?`", "remove it, or use `s`"),
        Conversion::Rust("p") => ("`p`", "remove it, or use `x` for an integer"),
        _ => return Ok(()),
    };
    Err(Fault::new(FaultKind::Spec, at, format!("{what} works only in the macros"), fix))
}

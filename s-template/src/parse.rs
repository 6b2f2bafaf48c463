//! Takes a template's source text and its syntax, and gives a [`Body`]. The scanner is the one that
//! the macros use.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use s_interp_grammar::{
    Action, Conversion, Count, Form, Hole, Operator, ParseError, ParseErrorKind, Piece, Position,
    Range, RustType, Scanner, Spec, lex, quoted_char, unsupported_shell_hole,
};

#[cfg(feature = "eval")]
use super::arithmetic;
use super::body::{Body, Role, SharedSpec, SlotInfo};
use super::name::{self, NameAndDefault};
use super::{Error, Syntax};

/// Bounds the memory of the table of specs. A template with more different specs than this has long
/// holes, and so has few enough to store each spec apart.
const MAX_SHARED_SPECS: usize = 1 << 20;

/// The source must be smaller than 4 GiB. `path` is that of its file.
pub fn parse(
    source: String,
    syntax: Arc<Syntax>,
    path: Option<Arc<PathBuf>>,
) -> Result<Body, Error> {
    syntax.check()?;
    let mut parser = Parser {
        source: &source,
        syntax: &syntax,
        path,
        body: Body { syntax: Some(Arc::clone(&syntax)), has_source: true, ..Body::default() },
        counted: (Position::START, 0),
        specs: foldhash::HashMap::default(),
        open_defaults: Vec::new(),
        bare_name_end: None,
        #[cfg(feature = "eval")]
        inner_holes: arithmetic::InnerHoles::of(&syntax),
    };
    parser.read().map_err(|error| Error::from_parse_error(error, &source, Position::START))?;
    let mut body = parser.body;
    body.slots.shrink_to_fit();
    body.sources = source;
    Ok(body)
}

struct Parser<'a> {
    source: &'a str,
    syntax: &'a Syntax,
    path: Option<Arc<PathBuf>>,
    body: Body,
    /// The position of the last slot, and its offset. Each position is counted on from the one
    /// before.
    counted: (Position, usize),
    /// The specs so far, by their source text from the start of the hole.
    specs: foldhash::HashMap<&'a str, SharedSpec>,
    /// The slots that start the default values which have not yet ended.
    open_defaults: Vec<usize>,
    /// Where the last hole without a closer ended.
    bare_name_end: Option<usize>,
    #[cfg(feature = "eval")]
    inner_holes: arithmetic::InnerHoles<'a>,
}

impl Parser<'_> {
    fn read(&mut self) -> Result<(), ParseError> {
        let (source, syntax) = (self.source, self.syntax);
        let mut scanner = Scanner::new(source, &syntax.dialect);
        let mut is_complete = |code: &str| syntax.takes_any_name || name::is_complete(code);
        while let Some(piece) =
            scanner.next_piece(&mut is_complete).map_err(|error| self.with_other_syntax(error))?
        {
            match piece {
                Piece::Text(at) => self.body.text.push_str(&source[at]),
                Piece::DefaultEnd(at) => self.end_default(at),
                Piece::Hole(hole) => match self.hole(&hole) {
                    Ok(true) => {}
                    Err(error) if !syntax.dialect.is_lenient => return Err(error),
                    Ok(false) if syntax.dialect.is_strict => {
                        return Err(unsupported_shell_hole(source, hole.whole.start));
                    }
                    Ok(false) | Err(_) => scanner.reread_as_text(&hole)?,
                },
            }
        }
        // The scanner saw a closing brace ahead, but a hole with other delimiters then took that
        // brace.
        self.open_defaults.last().map_or(Ok(()), |&slot| {
            let at = self.body.slots[slot].code.start as usize;
            Err(ParseError::syntax(at..at, "this hole is never closed", "close it with `}`"))
        })
    }

    /// Adds to the fix the options of `Syntax` that would read this as text or as a name.
    fn with_other_syntax(&self, mut error: ParseError) -> ParseError {
        if error.kind == ParseErrorKind::Syntax && !self.syntax.dialect.is_strict {
            let pairs = self.syntax.name_pairs();
            let after_opener = pairs
                .iter()
                .find_map(|pair| self.source[error.at.start..].strip_prefix(&pair.open));
            let prefix = match after_opener.map(lex::name_len) {
                Some(1..) => "`Syntax::prefix` reads names that have no closer, and ",
                _ => "",
            };
            let any_name = if self.syntax.dialect.holes_hold_plain_text {
                ""
            } else {
                "`Syntax::any_name` lets a name hold quotes and brackets, and "
            };
            let fix = error.fix_without_code.take().unwrap_or(error.fix);
            error.fix = format!(
                "{fix}; {prefix}{any_name}`Syntax::lenient` keeps all that is not a hole as text"
            );
        }
        error
    }

    /// Adds the hole. Returns `false` if it turns out to be text.
    fn hole(&mut self, hole: &Hole) -> Result<bool, ParseError> {
        let (source, pair) = (self.source, self.syntax.pair(hole.form));
        let (written, is_arithmetic) =
            (&source[hole.code.clone()], pair.is_some_and(|pair| pair.is_arithmetic));
        let is_padded = || {
            written.ends_with(char::is_whitespace)
                || hole.spec.is_none() && written.starts_with(char::is_whitespace)
        };
        if self.syntax.dialect.is_lenient
            && pair.is_some_and(|pair| pair.open == pair.close)
            && is_padded()
        {
            return Ok(false);
        }
        let quoted = quoted_char(written.trim()).filter(|&(_, len)| len == written.trim().len());
        if let (Some((character, _)), None, false) = (quoted, &hole.spec, is_arithmetic) {
            let is_hole = self.may_quote(character, hole);
            self.body.text.extend(is_hole.then_some(character));
            return Ok(is_hole);
        }
        if let Some((spec, at)) = &hole.spec {
            refuse_unusable(spec, at.clone())?;
        }
        match name::of(source, hole, self.syntax) {
            Ok(NameAndDefault { name, default: Some(default) }) => {
                let (action, text) = read_default(&source[default.clone()], is_arithmetic);
                let operator = Operator { action, has_colon: false };
                let start = self.push(
                    hole,
                    hole.whole.start..default.start,
                    name,
                    Role::DefaultStart(operator),
                    0,
                );
                self.open_defaults.push(start);
                self.body.text.push_str(&text);
                self.end_default(default.end..hole.whole.end);
            }
            #[cfg(feature = "eval")]
            _ if is_arithmetic => {
                let (code, link) =
                    (name::trimmed(source, hole.code.clone()), self.body.steps.len());
                arithmetic::parse(
                    &source[code.clone()],
                    Some(&self.inner_holes),
                    &mut self.body.steps,
                )
                .map_err(|error| error.moved(code.start))?;
                self.push(hole, hole.whole.clone(), code, Role::Formula, link);
            }
            named => {
                let role = if let Form::ShellDefault(operator) = hole.form {
                    Role::DefaultStart(operator)
                } else {
                    Role::Name
                };
                let index = self.push(hole, hole.whole.clone(), named?.name, role, 0);
                self.open_defaults.extend((role != Role::Name).then_some(index));
                self.bare_name_end = (hole.code.end == hole.whole.end).then_some(hole.whole.end);
            }
        }
        Ok(true)
    }

    /// Whether a hole with a quoted character, such as `$<'$'>`, stands for that character. Such a
    /// hole can write text that doubling cannot. In other tools' syntaxes it is allowed only where
    /// printing a template needs it.
    fn may_quote(&self, character: char, hole: &Hole) -> bool {
        let would_extend_name =
            self.bare_name_end == Some(hole.whole.start) && name::is_extended_by(character);
        self.syntax.may_open(character)
            || character == '}' && !self.open_defaults.is_empty()
            || match hole.form {
                Form::Prefixed => would_extend_name,
                Form::Shell => false,
                // The shell's `$_` has no form with braces where a delimiter has taken `${`.
                _ if would_extend_name && self.source[..hole.whole.start].ends_with("$_") => true,
                _ => !self.syntax.dialect.is_lenient,
            }
    }

    fn end_default(&mut self, at: Range) {
        let end =
            Hole { form: Form::Shell, whole: at.clone(), spec: None, code: at.start..at.start };
        self.push(&end, at, end.code.clone(), Role::DefaultEnd, 0);
        let start = self.open_defaults.pop().expect("a default value ends only after it starts");
        self.body.end_default(start);
    }

    fn push(
        &mut self,
        hole: &Hole,
        source_text: Range,
        code: Range,
        role: Role,
        link: usize,
    ) -> usize {
        let (position, counted) = self.counted;
        self.counted =
            (position.after(&self.source[counted..source_text.start]), source_text.start);
        let in_spelling = |offset: usize| (offset - source_text.start) as u32;
        let spec = hole.spec.as_ref().map(|(spec, at)| {
            if self.specs.len() == MAX_SHARED_SPECS {
                self.specs.clear();
            }
            let shared = self.specs.entry(&self.source[source_text.start..at.end]);
            shared
                .or_insert_with(|| {
                    Arc::new((spec.clone(), in_spelling(at.start - 1)..in_spelling(at.end + 1)))
                })
                .clone()
        });
        let margins = [in_spelling(code.start), (source_text.end - code.end) as u32];
        let info = SlotInfo {
            role,
            form: hole.form,
            margins,
            spec,
            path: self.path.clone(),
            escaper: None,
        };
        self.body.push_slot(info, code, self.counted.0, link)
    }
}

/// What a default after a mark does, and its text. Among arithmetic, a default such as `2*3` is
/// computed. One that uses names cannot be, so the hole then requires a value.
fn read_default(text: &str, is_arithmetic: bool) -> (Action, Cow<'_, str>) {
    #[cfg(feature = "eval")]
    if is_arithmetic && arithmetic::is_computation(text) {
        return match arithmetic::eval(text) {
            Ok(number) => (Action::Default, arithmetic::to_text(number).into()),
            Err(_) => (Action::Require, text.into()),
        };
    }
    #[cfg(not(feature = "eval"))]
    let _ = is_arithmetic;
    (Action::Default, text.into())
}

fn refuse_unusable(spec: &Spec, at: Range) -> Result<(), ParseError> {
    let is_computed = [&spec.width, &spec.precision]
        .iter()
        .any(|count| matches!(count, Some(Count::Computed(_))));
    let (what, fix) = match spec.conversion {
        _ if is_computed => ("a computed width or precision", "write it in digits"),
        Conversion::Rust(RustType::Debug | RustType::DebugHex(_)) => {
            ("`?`", "remove it, or use `s`")
        }
        Conversion::Rust(RustType::Pointer) => ("`p`", "remove it, or use `x` for an integer"),
        _ => return Ok(()),
    };
    Err(ParseError::new(ParseErrorKind::Spec, at, format!("{what} works only in the macros"), fix))
}

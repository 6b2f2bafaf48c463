//! Reads a template's source with the macro's scanner.

use std::sync::Arc;

use s_interp_grammar::{
    Action, Conversion, Count, Fault, FaultKind, Form, Hole, Operator, Piece, Position, Range,
    Scanner, Spec, lex, quoted_char,
};

#[cfg(feature = "eval")]
use super::arithmetic;
use super::body::{Body, Role, Shape, SharedSpec};
use super::name::{self, Named};
use super::{Error, Syntax};

/// To have more different specs than this, holes must be so long that fewer of them fit.
const MAX_SHARED_SPECS: usize = 1 << 20;

/// The source must be smaller than 4 GiB. `path` is that of its file.
pub fn parse(
    source: String,
    syntax: Arc<Syntax>,
    path: Option<Arc<String>>,
) -> Result<Body, Error> {
    syntax.check()?;
    let mut parser = Parser {
        source: &source,
        syntax: &syntax,
        path,
        body: Body { syntax: Some(Arc::clone(&syntax)), has_source: true, ..Body::default() },
        counted: (Position::START, 0),
        specs: foldhash::HashMap::default(),
        open_words: Vec::new(),
        bare_name_end: None,
        #[cfg(feature = "eval")]
        keys: arithmetic::Keys::of(&syntax),
    };
    parser.read().map_err(|fault| Error::from_fault(fault, &source, Position::START))?;
    let mut body = parser.body;
    body.slots.shrink_to_fit();
    body.spellings = source;
    Ok(body)
}

struct Parser<'a> {
    source: &'a str,
    syntax: &'a Syntax,
    path: Option<Arc<String>>,
    body: Body,
    /// The place of an offset that only moves forward.
    counted: (Position, usize),
    /// By their spelling from the start of the hole.
    specs: foldhash::HashMap<&'a str, SharedSpec>,
    /// The slots that start them.
    open_words: Vec<usize>,
    /// Where the last hole without a closer ended.
    bare_name_end: Option<usize>,
    #[cfg(feature = "eval")]
    keys: arithmetic::Keys<'a>,
}

impl Parser<'_> {
    fn read(&mut self) -> Result<(), Fault> {
        let (source, syntax) = (self.source, self.syntax);
        let mut scanner = Scanner::new(source, &syntax.dialect);
        let mut is_complete = |code: &str| syntax.takes_any_name || name::is_complete(code);
        while let Some(piece) =
            scanner.next_piece(&mut is_complete).map_err(|fault| self.with_other_syntax(fault))?
        {
            match piece {
                Piece::Text(at) => self.body.text.push_str(&source[at]),
                Piece::WordEnd(at) => self.end_word(at),
                Piece::Hole(hole) => match self.hole(&hole) {
                    Ok(true) => {}
                    Err(fault) if !syntax.dialect.is_lenient => return Err(fault),
                    Ok(false) | Err(_) => scanner.retreat(&hole)?,
                },
            }
        }
        // The shell's look ahead for the brace cannot know that another kind of hole takes it.
        self.open_words.last().map_or(Ok(()), |&slot| {
            let at = self.body.slots[slot].code.start as usize;
            Err(Fault::syntax(at..at, "this hole is never closed", "close it with `}`"))
        })
    }

    /// Names the options for a file in which this was not meant as a hole.
    fn with_other_syntax(&self, mut fault: Fault) -> Fault {
        if fault.kind == FaultKind::Syntax {
            let pairs = self.syntax.name_pairs();
            let after_opener = pairs
                .iter()
                .find_map(|pair| self.source[fault.at.start..].strip_prefix(&pair.open));
            let prefix = match after_opener.map(lex::name_len) {
                Some(1..) => "`Syntax::prefix` reads names that have no closer, and ",
                _ => "",
            };
            let any_name = if self.syntax.dialect.is_loose {
                ""
            } else {
                "`Syntax::any_name` lets a name hold quotes and brackets, and "
            };
            let fix = fault.fix_without_code.take().unwrap_or(fault.fix);
            fault.fix = format!(
                "{fix}; {prefix}{any_name}`Syntax::lenient` keeps all that is not a hole as text"
            );
        }
        fault
    }

    /// Adds the hole, unless it is text after all.
    fn hole(&mut self, hole: &Hole) -> Result<bool, Fault> {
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
            Ok(Named { name, default: Some(default) }) => {
                let operator = Operator { action: Action::Default, has_colon: false };
                let start = self.push(
                    hole,
                    hole.whole.start..default.start,
                    name,
                    Role::WordStart(operator),
                    0,
                );
                self.open_words.push(start);
                self.body.text.push_str(&source[default.clone()]);
                self.end_word(default.end..hole.whole.end);
            }
            #[cfg(feature = "eval")]
            _ if is_arithmetic => {
                let (code, link) =
                    (name::trimmed(source, hole.code.clone()), self.body.steps.len());
                arithmetic::parse(&source[code.clone()], Some(&self.keys), &mut self.body.steps)
                    .map_err(|fault| fault.moved(code.start))?;
                self.push(hole, hole.whole.clone(), code, Role::Formula, link);
            }
            named => {
                let role = if let Form::ShellWord(operator) = hole.form {
                    Role::WordStart(operator)
                } else {
                    Role::Name
                };
                let index = self.push(hole, hole.whole.clone(), named?.name, role, 0);
                self.open_words.extend((role != Role::Name).then_some(index));
                self.bare_name_end = (hole.code.end == hole.whole.end).then_some(hole.whole.end);
            }
        }
        Ok(true)
    }

    /// `'$'` in a hole is that character, as in the macro. It can spell text that doubling cannot.
    /// In other tools' templates it counts only where printing a template has no other way.
    fn may_quote(&self, character: char, hole: &Hole) -> bool {
        let would_extend_name =
            self.bare_name_end == Some(hole.whole.start) && name::is_extended_by(character);
        self.syntax.may_open(character)
            || character == '}' && !self.open_words.is_empty()
            || match hole.form {
                Form::Prefixed => would_extend_name,
                Form::Shell => false,
                _ => !self.syntax.dialect.is_lenient,
            }
    }

    fn end_word(&mut self, at: Range) {
        let end =
            Hole { form: Form::Shell, whole: at.clone(), spec: None, code: at.start..at.start };
        self.push(&end, at, end.code.clone(), Role::WordEnd, 0);
        let start = self.open_words.pop().expect("a word ends only after it starts");
        self.body.end_word(start);
    }

    fn push(
        &mut self,
        hole: &Hole,
        spelling: Range,
        code: Range,
        role: Role,
        link: usize,
    ) -> usize {
        let (position, counted) = self.counted;
        self.counted = (position.after(&self.source[counted..spelling.start]), spelling.start);
        let in_spelling = |offset: usize| (offset - spelling.start) as u32;
        let spec = hole.spec.as_ref().map(|(spec, at)| {
            if self.specs.len() == MAX_SHARED_SPECS {
                self.specs.clear();
            }
            let shared = self.specs.entry(&self.source[spelling.start..at.end]);
            shared
                .or_insert_with(|| {
                    Arc::new((spec.clone(), in_spelling(at.start - 1)..in_spelling(at.end + 1)))
                })
                .clone()
        });
        let margins = [in_spelling(code.start), (spelling.end - code.end) as u32];
        let shape = Shape { role, margins, spec, path: self.path.clone(), escaper: None };
        self.body.push_slot(shape, code, self.counted.0, link)
    }
}

fn refuse_unusable(spec: &Spec, at: Range) -> Result<(), Fault> {
    let is_computed = [&spec.width, &spec.precision]
        .iter()
        .any(|count| matches!(count, Some(Count::Computed(_))));
    let (what, fix) = match spec.conversion {
        _ if is_computed => ("a computed width or precision", "write it in digits"),
        Conversion::Rust("?" | "x?" | "X?") => ("`?`", "remove it, or use `s`"),
        Conversion::Rust("p") => ("`p`", "remove it, or use `x` for an integer"),
        _ => return Ok(()),
    };
    Err(Fault::new(FaultKind::Spec, at, format!("{what} works only in the macros"), fix))
}

//! The rules that a macro adds to the common grammar. They see each piece of a template in order.

use s_interp_grammar::{Conversion, Hole, ParseError, Range};

use super::command::Words;
use super::items::Marker;
use super::sql::{self, SqlCheck};
use super::{Part, push_text};
use crate::args::{Call, MacroKind};

pub enum Rules {
    None,
    Constant,
    Tag,
    Command(Words),
    Sql { check: SqlCheck, is_literal: bool },
}

impl Rules {
    pub fn of(Call { called_macro, options, .. }: &Call) -> Self {
        let has_dollar_holes = options.dialect.delimiters.is_empty();
        match called_macro.kind {
            MacroKind::Constant => Self::Constant,
            MacroKind::Tag => Self::Tag,
            MacroKind::Command => Self::Command(Words::new(options.file, has_dollar_holes)),
            kind @ (MacroKind::Sql | MacroKind::SqlCall) => Self::Sql {
                check: SqlCheck::new(called_macro.numbers_placeholders(), has_dollar_holes),
                is_literal: kind == MacroKind::SqlCall,
            },
            _ => Self::None,
        }
    }

    /// Checks the text in a range of the template, and adds it to the parts.
    pub fn text(
        &mut self,
        parts: &mut Vec<Part>,
        template: &str,
        at: Range,
    ) -> Result<(), ParseError> {
        match self {
            Self::Command(words) => return words.text(parts, template, at),
            Self::Sql { check, .. } => check.text(template, at.clone())?,
            _ => {}
        }
        push_text(parts, &template[at]);
        Ok(())
    }

    /// `after` is the template's text after the hole.
    pub fn is_in_quoted_name(&self, after: &str) -> bool {
        matches!(self, Self::Sql { check, .. } if check.is_in_quoted_name(after))
    }

    /// Checks a marker, before the parts are closed as a body or set aside.
    pub fn marker(
        &mut self,
        parts: &mut Vec<Part>,
        marker: &Marker,
        template: &str,
    ) -> Result<(), ParseError> {
        let (cause, fix) = match self {
            Self::None | Self::Tag => return Ok(()),
            Self::Command(words) => return words.marker(parts, marker),
            Self::Sql { check, is_literal: false } => return check.marker(&marker.hole, template),
            Self::Sql { is_literal: true, .. } => (
                "a block changes the SQL at run time, but this macro needs it as one literal",
                "make a call for each form of the query, or use a macro that is defined with `dyn`",
            ),
            Self::Constant => (
                "`s_const!` takes no blocks",
                "choose between constants in a hole, as in `${if A { B } else { C }}`, or use `s!`",
            ),
        };
        Err(ParseError::syntax(marker.hole.whole.clone(), cause, fix))
    }

    /// Checks a hole, before it is added to the parts.
    pub fn hole(
        &mut self,
        hole: &Hole,
        has_statements: bool,
        has_value: bool,
    ) -> Result<(), ParseError> {
        if let (Self::Constant, true) = (&self, has_statements) {
            let fix = "compute the value in a `const` of its own, or use `s!`";
            return Err(ParseError::syntax(
                hole.code.clone(),
                "`s_const!` takes no statements",
                fix,
            ));
        }
        if let Some((spec, at)) = &hole.spec {
            let is_raw = spec.conversion == Conversion::Raw;
            let refusal = match self {
                Self::None => None,
                Self::Constant => Some(("`s_const!` takes no spec", "remove it, or use `s!`")),
                Self::Tag | Self::Command(_) | Self::Sql { .. } if spec.label => {
                    Some(("a label would mix a value's source into the text", "remove the `=`"))
                }
                Self::Tag | Self::Command(_) if is_raw => Some((
                    "`raw` would make text of a value, which this macro never does",
                    "remove it",
                )),
                Self::Sql { is_literal: true, .. } if is_raw || spec.join.is_some() => Some((
                    "`join` and `raw` change the SQL at run time, but this macro needs it as one literal",
                    "pass a list as one array, as in `= any($ids)`, or use a macro that is defined with `dyn`",
                )),
                Self::Tag | Self::Command(_) | Self::Sql { .. } => None,
            };
            if let Some((cause, fix)) = refusal {
                return Err(ParseError::syntax(at.clone(), cause, fix));
            }
        }
        match self {
            Self::Command(words) if has_value => words.hole(hole)?,
            Self::Sql { check, .. } if has_value => check.hole(hole)?,
            _ => {}
        }
        Ok(())
    }

    pub fn end(&mut self, parts: &mut Vec<Part>, template: &str) -> Result<(), ParseError> {
        match self {
            Self::Command(words) => words.end(parts, template.len())?,
            // If this query is put into another, its comment must not swallow the text after it.
            Self::Sql { check, .. } if check.is_in_line_comment() => push_text(parts, "\n"),
            _ => {}
        }
        Ok(())
    }

    /// Words an error from the scanner for this kind of template.
    pub fn explain(&self, template: &str, error: ParseError) -> ParseError {
        match self {
            Self::Sql { .. } => sql::explain_json_path(template, error),
            Self::None | Self::Constant | Self::Tag | Self::Command(_) => error,
        }
    }

    /// The first likely mistake, after `end`.
    pub fn into_warning(self) -> Option<ParseError> {
        match self {
            Self::Command(words) => words.warning,
            Self::Sql { check, .. } => check.into_warning(),
            Self::None | Self::Constant | Self::Tag => None,
        }
    }
}

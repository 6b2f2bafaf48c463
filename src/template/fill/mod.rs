//! Puts values into holes: the one walk behind rendering and filling in stages.

#[cfg(feature = "eval")]
mod formula;

use s_interp_grammar::{MAX_NESTING, Position};

use s_interp_runtime::format::{Arg, Scalar};

use super::body::{Body, HoleRef};
use super::lookup::Sealed;
use super::name_store::NameStore;
use super::parse::parse;
use super::show;
use super::value::Value;
use super::{Error, ErrorKind, MAX_OUTPUT_SIZE, MAX_TEMPLATE_SIZE, Missing, Template};
use s_interp_grammar::excerpt;

/// What becomes of a hole without a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Unfilled {
    Fail,
    Print(Missing),
    StayOpen,
}

pub struct Filler<'t, 'o, L> {
    values: L,
    name_store: &'t NameStore,
    unfilled: Unfilled,
    out: &'o mut Body,
    /// The names whose templates are being spliced in.
    splicing: Vec<String>,
    /// The bytes of work that templates as values may still cause. They can multiply each other's
    /// work without printing anything.
    splice_budget: usize,
}

/// What a spliced hole costs, besides one for each template around it.
const SPLICED_HOLE_COST: usize = 16;

impl<'t, 'o, L: Sealed<'t>> Filler<'t, 'o, L> {
    #[inline]
    pub fn run(
        root: &Body,
        name_store: &'t NameStore,
        values: L,
        unfilled: Unfilled,
        out: &'o mut Body,
    ) -> Result<(), Error> {
        out.text =
            String::with_capacity(root.text.len() + (16 * root.holes.len()).min(MAX_TEMPLATE_SIZE));
        Self {
            values,
            name_store,
            unfilled,
            out,
            splicing: Vec::new(),
            splice_budget: MAX_OUTPUT_SIZE,
        }
        .walk(root)
    }

    fn walk(&mut self, body: &Body) -> Result<(), Error> {
        for (text, hole) in body.pieces() {
            self.push_text(text)
                .and_then(|()| self.hole(hole))
                .map_err(|error| error.at(hole.hole.position))?;
        }
        self.push_text(body.last_text())
    }

    #[inline]
    fn push_text(&mut self, text: &str) -> Result<(), Error> {
        self.unfilled.make_room(self.out, text.len())?;
        self.out.text.push_str(text);
        Ok(())
    }

    #[inline]
    fn hole(&mut self, hole: HoleRef<'_>) -> Result<(), Error> {
        #[cfg(feature = "eval")]
        if let Some(formula) = hole.formula() {
            return self.formula(hole, formula);
        }
        let name = hole.name();
        let value = self.values.get(name, self.name_store);
        let shown = match &value {
            Some(Value::Text(text)) if hole.hole.extras.is_none() => {
                self.unfilled.make_room(self.out, text.len())?;
                self.out.text.push_str(text);
                return Ok(());
            }
            Some(Value::Text(text)) => {
                // A precision may cut a long text down to size.
                if hole.spec().is_none_or(|spec| spec.precision.is_none()) {
                    self.unfilled.make_room(self.out, text.len())?;
                }
                Scalar::Text(text)
            }
            Some(Value::Scalar(scalar)) => *scalar,
            Some(Value::Nothing) => return Ok(()),
            Some(Value::Template(template)) => {
                let template = template.clone();
                return self.splice(hole, &template);
            }
            None => return self.leave(hole, name),
        };
        match hole.spec() {
            Some(spec) => show::push(&mut self.out.text, name, spec, shown)?,
            None => Arg::plain(shown).push_to(&mut self.out.text),
        }
        self.unfilled.make_room(self.out, 0)
    }

    /// Deals with a hole whose `name` has no value.
    fn leave(&mut self, hole: HoleRef<'_>, name: &str) -> Result<(), Error> {
        match self.unfilled {
            Unfilled::Fail if self.is_splicing(name) => Err(Error::new(
                ErrorKind::Missing,
                format!("the value of `{}` holds a hole of that name", excerpt(name)),
                "use `fill`, and give the inner hole its value in a later stage",
            )),
            Unfilled::Fail => Err(Error::missing(name, self.values.known_names())),
            Unfilled::Print(Missing::Keep) => self.push_text(hole.spelling()),
            Unfilled::Print(Missing::Empty) => Ok(()),
            Unfilled::StayOpen if hole.body.syntax == self.out.syntax => {
                self.out.copy_hole(hole, hole.hole.position);
                self.unfilled.make_room(self.out, 0)
            }
            Unfilled::StayOpen => self.open_hole(
                self.out.syntax.spell_name(hole.spec_spelling(), name),
                hole.hole.position,
            ),
        }
    }

    /// Adds an open hole from its source.
    fn open_hole(&mut self, spelling: String, position: Position) -> Result<(), Error> {
        self.unfilled.make_room(self.out, spelling.len())?;
        let cause = format!(
            "the hole `{}` cannot be read with this template's delimiters",
            excerpt(&spelling)
        );
        let parsed = parse(spelling, &self.out.syntax)
            .ok()
            .filter(|parsed| parsed.text.is_empty() && parsed.holes.len() == 1);
        let parsed = parsed.ok_or_else(|| {
            Error::new(ErrorKind::Value, cause, "fill all of that hole in one stage")
        })?;
        self.out.copy_hole(HoleRef { body: &parsed, hole: &parsed.holes[0] }, position);
        Ok(())
    }

    fn is_splicing(&self, name: &str) -> bool {
        self.splicing.iter().any(|active| active == name)
    }

    /// Inside its own value a name stays open, so `item` can become `one, $item`.
    fn splice(&mut self, hole: HoleRef<'_>, template: &Template) -> Result<(), Error> {
        let name = hole.name();
        if self.is_splicing(name) {
            return self.leave(hole, name);
        }
        let Some(spec) = hole.spec() else { return self.walk_value(name, template) };
        let text = self.finished_text(name, template)?;
        show::push(&mut self.out.text, name, spec, Scalar::Text(&text))?;
        self.unfilled.make_room(self.out, 0)
    }

    fn walk_value(&mut self, name: &str, template: &Template) -> Result<(), Error> {
        if self.splicing.len() == MAX_NESTING {
            let cause = format!("templates are nested more than {MAX_NESTING} deep");
            return Err(Error::new(ErrorKind::Limit, cause, "fill the inner ones first"));
        }
        self.spend((SPLICED_HOLE_COST + self.splicing.len()) * template.body().holes.len())?;
        self.splicing.push(name.to_owned());
        self.walk(template.body()).map_err(|error| error.in_value(name))?;
        self.splicing.pop();
        Ok(())
    }

    fn spend(&mut self, cost: usize) -> Result<(), Error> {
        let too_much =
            || Error::too_large("the expansion of the nested templates", MAX_OUTPUT_SIZE);
        self.splice_budget = self.splice_budget.checked_sub(cost).ok_or_else(too_much)?;
        Ok(())
    }

    /// The text of a template that a spec or arithmetic must see whole.
    fn finished_text(&mut self, name: &str, template: &Template) -> Result<String, Error> {
        let (start, open_holes) = (self.out.text.len(), self.out.holes.len());
        self.walk_value(name, template)?;
        if self.out.holes.len() > open_holes {
            let cause = format!(
                "`{}` is formatted here, but its value is a template with open holes",
                excerpt(name)
            );
            return Err(Error::new(
                ErrorKind::Value,
                cause,
                "give those holes their values in the same stage",
            ));
        }
        self.spend(self.out.text.len() - start)?;
        Ok(self.out.text.split_off(start))
    }
}

impl Unfilled {
    /// Checks that the output can take `more` bytes.
    #[inline]
    fn make_room(self, out: &Body, more: usize) -> Result<(), Error> {
        let (what, limit) = match self {
            Self::StayOpen => ("the filled template", MAX_TEMPLATE_SIZE),
            _ => ("the output", MAX_OUTPUT_SIZE),
        };
        if out.text.len() + out.spellings.len() + more <= limit {
            Ok(())
        } else {
            Err(Error::too_large(what, limit))
        }
    }
}

//! Keeps track of the templates and defaults that the filler is inside, and limits their depth and cost.

use s_interp_grammar::MAX_NESTING;

use crate::tree::{self, Tree};
use crate::{Error, ErrorKind, MAX_OUTPUT_SIZE, name};

/// The work that one hole of an inner template counts as, besides one unit for each template around
/// it.
const HOLE_COST: usize = 16;

#[derive(Default)]
pub struct Nesting {
    /// For each template that is a value, its name. A default has none.
    levels: Vec<Option<String>>,
    /// The work so far, counted in bytes. It needs a limit of its own, because nested templates can
    /// take exponential time without printing anything.
    spent: usize,
}

impl Nesting {
    /// If the value of `$items` contains `$items`, the inner one counts as having no value.
    pub fn is_inside(&self, name: &str) -> bool {
        self.levels.iter().flatten().any(|active| name::are_same(active, name))
    }

    pub fn enter_value(&mut self, name: &str, tree: &Tree) -> Result<(), Error> {
        let mut holes = 0;
        tree::each_hole(&tree.pieces, &mut |_| holes += 1);
        self.spend((HOLE_COST + self.levels.len()) * holes)?;
        self.enter(Some(name.to_owned()))
    }

    pub fn enter_default(&mut self) -> Result<(), Error> {
        self.enter(None)
    }

    fn enter(&mut self, name: Option<String>) -> Result<(), Error> {
        if self.levels.len() == MAX_NESTING {
            let cause = format!("templates are nested more than {MAX_NESTING} deep");
            return Err(Error::new(ErrorKind::Limit, cause, "fill the inner ones first"));
        }
        self.levels.push(name);
        Ok(())
    }

    pub fn leave(&mut self) {
        self.levels.pop();
    }

    pub fn spend(&mut self, cost: usize) -> Result<(), Error> {
        self.spent += cost;
        if self.spent <= MAX_OUTPUT_SIZE {
            return Ok(());
        }
        Err(Error::too_large("the expansion of the nested templates", MAX_OUTPUT_SIZE))
    }
}

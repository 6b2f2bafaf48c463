//! A hole with a default, and the one rule for when that default applies.

use s_interp_grammar::{Action, Operator, Range};

use super::{Hole, Piece};

/// `$(rate~0.7)`, or the shell's `${A:-b}`. The text after any of the shell's operators is called
/// the default here, although `?` and `+` use it in other ways.
#[derive(Clone, Debug)]
pub struct HoleWithDefault {
    pub hole: Hole,
    pub operator: Operator,
    /// Only the shell's defaults can have holes.
    pub default: Box<[Piece]>,
    /// The source text after the default.
    pub closer: Box<str>,
    /// The range of all this in the tree's source, if the tree has one.
    pub in_source: Range,
}

impl PartialEq for HoleWithDefault {
    fn eq(&self, other: &Self) -> bool {
        self.hole == other.hole && self.operator == other.operator && self.default == other.default
    }
}

/// What is known of a name's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    /// There is no value, but a later stage may give one.
    Absent,
    /// It is settled that there is no value.
    Unset,
    Empty,
    Filled,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// The result is a template, so a choice can wait.
    Early,
    Last,
}

/// What a hole with a default gives.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    Value,
    Default,
    /// The default, which also becomes the name's value.
    Assign,
    Nothing,
    /// An error, with the default as its message.
    Refuse,
    /// The hole stays for a later stage.
    Wait,
}

pub fn choose(operator: Operator, presence: Presence, stage: Stage) -> Choice {
    if presence == Presence::Absent && stage == Stage::Early {
        return Choice::Wait;
    }
    let has_value = match presence {
        Presence::Absent | Presence::Unset => false,
        Presence::Empty => !operator.has_colon,
        Presence::Filled => true,
    };
    match (operator.action, has_value) {
        (Action::Replace, true) => Choice::Default,
        (Action::Replace, false) => Choice::Nothing,
        (Action::Default | Action::Assign | Action::Require, true) => Choice::Value,
        (Action::Default, false) => Choice::Default,
        (Action::Assign, false) => Choice::Assign,
        (Action::Require, false) => Choice::Refuse,
    }
}

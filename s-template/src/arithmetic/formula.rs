//! A parsed formula, and what it takes from outside.

use s_interp_grammar::Range;

use super::functions::Function;
use super::number::Number;
use crate::name::name_len;
use crate::show::read_number;

/// Steps are in postfix order, so that neither evaluating nor dropping a long sum recurses. Each is
/// two words, since there may be one for every byte. Offsets count from the start of the formula.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Number {
        float: f64,
        at: u32,
    },
    /// An integer that a float would round. It is read from the text.
    LongInteger {
        at: u32,
        end: u32,
    },
    /// The default of the variable that follows.
    Default(f64),
    /// A name, or a hole for a name. If a `HoleEnd` follows, that step gives the end of the hole.
    Variable {
        at: u32,
        name_start: u32,
        name_end: u32,
    },
    HoleEnd(u32),
    Pi {
        at: u32,
    },
    Negate,
    Operator {
        mark: u8,
        at: u32,
    },
    Call {
        function: Function,
        arguments: u32,
        at: u32,
    },
    UserCall {
        arguments: u32,
        at: u32,
        end: u32,
    },
    End,
}

/// What a formula takes from outside.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Variable {
        default: Option<f64>,
    },
    /// The constant, unless the name has a value.
    Pi,
    Function,
}

/// One use of an input.
pub struct Request<'a> {
    pub name: &'a str,
    pub input: Input,
    /// The name, its hole, or the whole call.
    pub at: Range,
    /// The arguments of a call, if they are all known.
    pub arguments: Option<&'a [f64]>,
}

#[derive(Clone, Copy)]
pub struct Formula<'a> {
    pub text: &'a str,
    pub steps: &'a [Step],
}

impl PartialEq for Formula<'_> {
    fn eq(&self, other: &Self) -> bool {
        let inputs = |formula: &Self| formula.inputs().collect::<Vec<_>>();
        self.bare_steps().eq(other.bare_steps()) && inputs(self) == inputs(other)
    }
}

impl<'a> Formula<'a> {
    /// The formula that `steps` starts with.
    pub fn new(text: &'a str, steps: &'a [Step]) -> Self {
        let len = steps.iter().position(|step| matches!(step, Step::End)).unwrap_or(steps.len());
        Self { text, steps: &steps[..len] }
    }

    /// The steps without their offsets, each with the integer that it reads from the text.
    fn bare_steps(self) -> impl Iterator<Item = (Step, Option<i128>)> + 'a {
        self.steps.iter().filter_map(move |&step| {
            let bare = match step {
                Step::Number { float, .. } => Step::Number { float, at: 0 },
                Step::LongInteger { at, end } => {
                    let number = self.long_integer(at, end);
                    return Some((Step::Number { float: number.float, at: 0 }, number.exact));
                }
                Step::Variable { .. } => Step::Variable { at: 0, name_start: 0, name_end: 0 },
                Step::HoleEnd(_) => return None,
                Step::Pi { .. } => Step::Pi { at: 0 },
                Step::Operator { mark, .. } => Step::Operator { mark, at: 0 },
                Step::Call { function, arguments, .. } => Step::Call { function, arguments, at: 0 },
                Step::UserCall { arguments, .. } => Step::UserCall { arguments, at: 0, end: 0 },
                Step::Default(_) | Step::Negate | Step::End => step,
            };
            Some((bare, None))
        })
    }

    pub(super) fn long_integer(self, at: u32, end: u32) -> Number {
        let text = &self.text[at as usize..end as usize];
        let number = read_number(text).map_or(Number::of(f64::INFINITY), Number::of_real);
        let has_exact_digits = text.bytes().all(|byte| byte.is_ascii_digit());
        if has_exact_digits && number.exact.is_some() {
            number
        } else {
            Number { exact: None, is_rounded: true, ..number }
        }
    }

    /// What the step at `index` takes from outside.
    #[inline(always)]
    pub(super) fn request(self, index: usize) -> Option<Request<'a>> {
        let (at, end, name, input) = match self.steps[index] {
            Step::Variable { at, name_start, name_end } => {
                let default = if let [.., Step::Default(default)] = self.steps[..index] {
                    Some(default)
                } else {
                    None
                };
                let end = if let Some(&Step::HoleEnd(end)) = self.steps.get(index + 1) {
                    end
                } else {
                    name_end
                };
                (
                    at,
                    end,
                    &self.text[name_start as usize..name_end as usize],
                    Input::Variable { default },
                )
            }
            Step::Pi { at } => (at, at + 2, "pi", Input::Pi),
            Step::UserCall { at, end, .. } => {
                let call = &self.text[at as usize..];
                (at, end, &call[..name_len(call)], Input::Function)
            }
            _ => return None,
        };
        Some(Request { name, input, at: at as usize..end as usize, arguments: None })
    }

    /// Each use of a name, from left to right.
    pub fn inputs(self) -> impl Iterator<Item = (&'a str, Input)> {
        let requests = move || (0..self.steps.len()).filter_map(move |index| self.request(index));
        // A call's step comes after those of its arguments.
        let calls = requests().filter(|request| request.input == Input::Function);
        let mut calls: Vec<_> =
            calls.map(|call| (call.at.start as u32, call.name.len() as u32)).collect();
        calls.sort_unstable_by(|one, other| other.cmp(one));
        let mut others = requests().filter(|request| request.input != Input::Function).peekable();
        std::iter::from_fn(move || {
            let call_start = calls.last().map_or(usize::MAX, |&(at, _)| at as usize);
            match others.next_if(|other| other.at.start < call_start) {
                Some(other) => Some((other.name, other.input)),
                None => calls
                    .pop()
                    .map(|(at, len)| (&self.text[at as usize..][..len as usize], Input::Function)),
            }
        })
    }

    /// The name that is all of the formula.
    pub fn lone_name(self) -> Option<&'a str> {
        let request = self.request(0).filter(|request| request.at == (0..self.text.len()))?;
        Some(request.name)
    }
}

//! Takes a parsed formula and the values of its inputs, and gives the result.

use s_interp_grammar::excerpt;

use super::formula::{Formula, Request, Step};
use super::number::Number;
use crate::show::EXACT_INTEGERS;
use crate::{Error, ErrorKind};

impl Formula<'_> {
    /// Returns `None` if `supply` has no number for some input. An error comes with its offset in
    /// the formula.
    pub fn evaluate(
        self,
        mut supply: impl FnMut(Request<'_>) -> Result<Option<Number>, Error>,
    ) -> Result<Option<Number>, (usize, Error)> {
        let (mut stack, mut is_open) =
            (Stack { floats: Vec::with_capacity(8), ..Stack::default() }, false);
        for (index, &step) in self.steps.iter().enumerate() {
            let (count, at) = match step {
                Step::Default(_) | Step::HoleEnd(_) | Step::End => continue,
                Step::Number { at, .. }
                | Step::LongInteger { at, .. }
                | Step::Variable { at, .. }
                | Step::Pi { at } => (0, at as usize),
                Step::Negate => (1, 0),
                Step::Operator { at, .. } => (2, at as usize),
                Step::Call { arguments, at, .. } | Step::UserCall { arguments, at, .. } => {
                    (arguments as usize, at as usize)
                }
            };
            let start = stack.floats.len() - count;
            let floats = &stack.floats[start..];
            let is_known = !floats.iter().any(|float| float.is_nan());
            let result = match step {
                Step::Variable { .. } | Step::Pi { .. } | Step::UserCall { .. } => {
                    let request = self.request(index).expect("these steps take input");
                    let number =
                        supply(Request { arguments: is_known.then_some(floats), ..request })
                            .map_err(|error| (at, error))?;
                    is_open |= number.is_none();
                    number.map(|number| {
                        if count > 0 { stack.computed(start, number.float, None) } else { number }
                    })
                }
                _ if !is_known => None,
                Step::Number { float, .. } => Some(Number::of(float)),
                Step::LongInteger { at, end } => Some(self.long_integer(at, end)),
                Step::Operator { mark, .. } => {
                    Some(Number::operate(mark, stack.get(start), stack.get(start + 1)))
                }
                Step::Call { function, .. } => {
                    let exact = function
                        .call_exactly((start..start + count).map(|index| stack.get(index).exact));
                    Some(stack.computed(start, function.call(floats), exact))
                }
                _ => Some(stack.computed(
                    start,
                    -floats[0],
                    stack.get(start).exact.and_then(i128::checked_neg),
                )),
            };
            if result.is_some_and(|number| !number.float.is_finite()) {
                stack.failure.get_or_insert_with(|| (at, self.not_finite(index, floats)));
            }
            stack.replace_from(start, result.filter(|number| number.float.is_finite()));
        }
        // A step that is not finite is no error while the formula is still unfilled.
        match stack.failure.take() {
            _ if is_open => Ok(None),
            Some(failure) => Err(failure),
            None => Ok(Some(stack.get(0))),
        }
    }

    fn not_finite(self, index: usize, operands: &[f64]) -> Error {
        let shown: Vec<_> =
            operands.iter().take(16).map(|operand| format!("{operand:?}")).collect();
        let call = |name: &str| {
            (
                format!(
                    "`{}({})` is not a finite number",
                    excerpt(name),
                    excerpt(&shown.join(", "))
                ),
                "check its arguments",
            )
        };
        let (cause, fix) = match (self.steps[index], self.request(index)) {
            (Step::Operator { mark: b'/' | b'%', .. }, _) if operands[1] == 0.0 => {
                ("division by zero".to_owned(), "check the divisor")
            }
            (Step::Operator { mark, .. }, _) => {
                let operation = shown.join(&format!(" {} ", char::from(mark)));
                (format!("`{operation}` is not a finite number"), "check its operands")
            }
            (Step::Call { function, .. }, _) => call(function.name()),
            (Step::UserCall { .. }, Some(request)) => call(request.name),
            _ => ("this is not a finite number".to_owned(), "stay below 1.8e308"),
        };
        Error::new(ErrorKind::Arithmetic, cause, fix)
    }
}

/// The stack of operands. A call may have millions of them, so most are stored as a bare float, and
/// only integers that a float would round are stored in full.
#[derive(Default)]
struct Stack {
    /// NaN stands for an operand that is not known.
    floats: Vec<f64>,
    /// The operands that are stored in full, with their indices, in order.
    unusual: Vec<(usize, Number)>,
    /// The first step whose result was not finite.
    failure: Option<(usize, Error)>,
}

impl Stack {
    #[inline]
    fn get(&self, index: usize) -> Number {
        if self.unusual.is_empty() {
            return Number::of(self.floats[index]);
        }
        let found = self.unusual.binary_search_by_key(&index, |&(index, _)| index);
        found.map_or_else(|_| Number::of(self.floats[index]), |found| self.unusual[found].1)
    }

    /// The result of a step on the operands from `start` on.
    fn computed(&self, start: usize, float: f64, exact: Option<i128>) -> Number {
        let unusual = &self.unusual[self.unusual.partition_point(|&(index, _)| index < start)..];
        Number::computed(
            float,
            exact,
            &unusual.iter().map(|&(_, number)| number).collect::<Vec<_>>(),
        )
    }

    #[inline(always)]
    fn replace_from(&mut self, start: usize, result: Option<Number>) {
        self.floats.truncate(start);
        while self.unusual.last().is_some_and(|&(index, _)| index >= start) {
            self.unusual.pop();
        }
        self.floats.push(result.map_or(f64::NAN, |number| number.float));
        let is_unusual =
            |number: &Number| number.is_rounded || number.float.abs() >= EXACT_INTEGERS;
        if let Some(number) = result.filter(is_unusual) {
            self.unusual.push((start, number));
        }
    }
}

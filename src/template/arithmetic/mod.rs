//! Arithmetic on `f64`. It is our own because exmex 0.21 gives 4 for `-2^2` and 64 for `2^3^2`,
//! and evalexpr is under the AGPL.

mod functions;
mod parse;

use s_interp_grammar::{Position, Range};

use super::{Error, ErrorKind, MAX_TEMPLATE_SIZE};
use functions::Function;

/// Evaluates arithmetic: numbers, `+ - * / % ^`, brackets, `pi` and the usual functions.
///
/// ```
/// use s_interp::template::eval;
///
/// assert_eq!(eval("-2^2 + max(1, sqrt(9))")?, -1.0);
/// assert_eq!(eval("2^3^2")?, 512.0);
/// assert!(eval("1 / 0").is_err());
/// # Ok::<(), s_interp::template::Error>(())
/// ```
///
/// The functions are `abs`, `sign`, `floor`, `ceil`, `trunc`, `round` (halves away from zero,
/// with an optional count of decimals), `sqrt`, `cbrt`, `exp`, `ln` or `log`, `log2`, `log10`,
/// `sin`, `cos`, `tan`, `asin`, `acos`, `atan`, `sinh`, `cosh`, `tanh`, `pow`, `atan2`, `hypot`,
/// `min` and `max`. `%` is Rust's: the result has the sign of its left side.
///
/// # Errors
///
/// If the text is not such arithmetic, nests more than 128 deep, or has a step whose result is not
/// finite.
pub fn eval(text: &str) -> Result<f64, Error> {
    if text.len() > MAX_TEMPLATE_SIZE {
        return Err(Error::too_large("the arithmetic", MAX_TEMPLATE_SIZE));
    }
    let position = |offset: usize| Position::START.after(&text[..offset]);
    let formula = Formula::parse(text, None)
        .map_err(|fault| Error::from_fault(fault, text, Position::START))?;
    if let Some((name, at)) = formula.variables().next() {
        return Err(Error::missing(name, ["pi"]).at(position(at.start)));
    }
    formula.evaluate(std::iter::empty()).map_err(|(offset, error)| error.at(position(offset)))
}

/// Steps in postfix order, so that neither evaluating nor dropping a long sum recurses.
#[derive(Clone, Default)]
pub struct Formula {
    /// Each with its offset in the text.
    steps: Vec<(Step, u32)>,
    /// One for each `Step::Variable`, with the range of the name or of its hole.
    variables: Vec<(String, Range)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Number(f64),
    Variable,
    Negate,
    Operator(char),
    Call { function: Function, arguments: u32 },
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.steps.iter().map(|(step, _)| step).eq(other.steps.iter().map(|(step, _)| step))
            && self.variables().map(|(name, _)| name).eq(other.variables().map(|(name, _)| name))
    }
}

impl Formula {
    /// Each use of a name, from left to right.
    pub fn variables(&self) -> impl Iterator<Item = (&str, Range)> {
        self.variables.iter().map(|(name, at)| (name.as_str(), at.clone()))
    }

    /// `numbers` has a value for each of [`Self::variables`]. An error comes with its offset.
    pub fn evaluate(&self, mut numbers: impl Iterator<Item = f64>) -> Result<f64, (usize, Error)> {
        let mut stack = Vec::<f64>::new();
        for &(step, offset) in &self.steps {
            let operands_start = stack.len() - step.operand_count();
            let operands = &stack[operands_start..];
            let result = match step {
                Step::Number(number) => number,
                Step::Variable => numbers.next().expect("each variable has a number"),
                Step::Negate => -operands[0],
                Step::Operator('+') => operands[0] + operands[1],
                Step::Operator('-') => operands[0] - operands[1],
                Step::Operator('*') => operands[0] * operands[1],
                Step::Operator('/') => operands[0] / operands[1],
                Step::Operator('%') => operands[0] % operands[1],
                Step::Operator(_) => operands[0].powf(operands[1]),
                Step::Call { function, .. } => function.call(operands),
            };
            if !result.is_finite() {
                return Err((offset as usize, step.not_finite(operands)));
            }
            stack.truncate(operands_start);
            stack.push(result);
        }
        Ok(stack[0])
    }
}

impl Step {
    fn operand_count(self) -> usize {
        match self {
            Self::Number(_) | Self::Variable => 0,
            Self::Negate => 1,
            Self::Operator(_) => 2,
            Self::Call { arguments, .. } => arguments as usize,
        }
    }

    fn not_finite(self, operands: &[f64]) -> Error {
        let shown: Vec<_> = operands.iter().map(|operand| format!("{operand:?}")).collect();
        let (cause, fix) = match self {
            Self::Operator('/' | '%') if operands[1] == 0.0 => {
                ("division by zero".to_owned(), "check the divisor")
            }
            Self::Operator(mark) => (
                format!("`{}` is not a finite number", shown.join(&format!(" {mark} "))),
                "check its operands",
            ),
            Self::Call { function, .. } => (
                format!("`{}({})` is not a finite number", function.name(), shown.join(", ")),
                "check its arguments",
            ),
            _ => ("this is not a finite number".to_owned(), "stay below 1.8e308"),
        };
        Error::new(ErrorKind::Arithmetic, cause, fix)
    }
}

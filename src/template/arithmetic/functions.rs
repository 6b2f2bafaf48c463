//! The functions that arithmetic can call.

use std::ops::RangeInclusive;

enum Body {
    One(fn(f64) -> f64),
    Two(fn(f64, f64) -> f64),
    /// Folds one argument or more.
    Many(fn(f64, f64) -> f64),
    Round,
}

static FUNCTIONS: [(&str, Body); 27] = [
    ("abs", Body::One(f64::abs)),
    ("acos", Body::One(f64::acos)),
    ("asin", Body::One(f64::asin)),
    ("atan", Body::One(f64::atan)),
    ("atan2", Body::Two(f64::atan2)),
    ("cbrt", Body::One(f64::cbrt)),
    ("ceil", Body::One(f64::ceil)),
    ("cos", Body::One(f64::cos)),
    ("cosh", Body::One(f64::cosh)),
    ("exp", Body::One(f64::exp)),
    ("floor", Body::One(f64::floor)),
    ("hypot", Body::Two(f64::hypot)),
    ("ln", Body::One(f64::ln)),
    ("log", Body::One(f64::ln)),
    ("log10", Body::One(f64::log10)),
    ("log2", Body::One(f64::log2)),
    ("max", Body::Many(f64::max)),
    ("min", Body::Many(f64::min)),
    ("pow", Body::Two(f64::powf)),
    ("round", Body::Round),
    ("sign", Body::One(|number| if number == 0.0 { 0.0 } else { number.signum() })),
    ("sin", Body::One(f64::sin)),
    ("sinh", Body::One(f64::sinh)),
    ("sqrt", Body::One(f64::sqrt)),
    ("tan", Body::One(f64::tan)),
    ("tanh", Body::One(f64::tanh)),
    ("trunc", Body::One(f64::trunc)),
];

#[derive(Clone, Copy, PartialEq)]
pub struct Function(u8);

impl Function {
    pub fn names() -> impl Iterator<Item = &'static str> {
        FUNCTIONS.iter().map(|(name, _)| *name)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::names().position(|known| known == name).map(|index| Self(index as u8))
    }

    pub fn name(self) -> &'static str {
        FUNCTIONS[usize::from(self.0)].0
    }

    /// How many arguments it takes, as a range and in words.
    pub fn arity(self) -> (RangeInclusive<u32>, &'static str) {
        match FUNCTIONS[usize::from(self.0)].1 {
            Body::One(_) => (1..=1, "one argument"),
            Body::Two(_) => (2..=2, "two arguments"),
            Body::Many(_) => (1..=u32::MAX, "one argument or more"),
            Body::Round => (1..=2, "one argument or two"),
        }
    }

    pub fn call(self, arguments: &[f64]) -> f64 {
        match FUNCTIONS[usize::from(self.0)].1 {
            Body::One(function) => function(arguments[0]),
            Body::Two(function) => function(arguments[0], arguments[1]),
            Body::Many(function) => arguments.iter().copied().fold(arguments[0], function),
            Body::Round => {
                round(arguments[0], arguments.get(1).map_or(0, |decimals| *decimals as i32))
            }
        }
    }
}

fn round(number: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals.clamp(-308, 308).abs());
    match decimals {
        ..0 => (number / scale).round() * scale,
        // Such a number has no digits that far down.
        _ if (number * scale).abs() >= 2_f64.powi(53) => number,
        _ => (number * scale).round() / scale,
    }
}

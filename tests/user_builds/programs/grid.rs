//! The values and the comparison for `grid.rs`, which generates the calls.

use std::collections::HashSet;
use std::fmt::{self, Binary, Debug, Display, LowerExp, LowerHex, Octal, Pointer};
use std::fmt::{UpperExp, UpperHex, Write};

use s_interp::template::{Template, Values};
use s_interp::{s, s_write};

/// Shows the options that it was given.
struct Own;

macro_rules! show_options {
    ($($name:ident),+) => {$(
        impl $name for Own {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let flags = (f.sign_plus(), f.sign_minus(), f.alternate(), f.sign_aware_zero_pad());
                let options = (f.fill(), f.align(), flags, f.width(), f.precision());
                write!(f, "{} {options:?}", stringify!($name))
            }
        }
    )+};
}
show_options!(Display, Debug, LowerHex, UpperHex, Octal, Binary, LowerExp, UpperExp, Pointer);

#[derive(Default)]
struct Case {
    source: &'static str,
    width: usize,
    /// Absent for a value that a run-time template does not take.
    values: Option<Values>,
    specs_seen: HashSet<&'static str>,
}

impl Case {
    fn compare(
        &mut self,
        spec: &'static str,
        expected: String,
        built: String,
        write: &dyn Fn(&mut String) -> fmt::Result,
    ) {
        let context = format!("`{spec}` of {}, w = {}", self.source, self.width);
        assert_eq!(built, expected, "s!: {context}");
        let mut written = String::new();
        write(&mut written).unwrap();
        assert_eq!(written, expected, "s_write!: {context}");
        // Run-time templates have neither `Debug` nor computed widths.
        if let Some(values) = self.values.as_ref().filter(|_| !spec.ends_with('?')) {
            let fixed = spec.replace("w$", &self.width.to_string());
            let template = Template::parse(&format!("($[:{fixed}]<v>)")).unwrap();
            assert_eq!(template.render(values).unwrap(), expected, "at run time: {context}");
        }
        self.specs_seen.insert(spec);
    }
}

macro_rules! each {
    ($compare:ident, $case:ident, $to_values:expr, $($value:expr),+) => {$(
        for width in [1, 5, 16, 17, 70] {
            $case.source = stringify!($value);
            $case.width = width;
            $case.values = $to_values($value);
            $compare($value, width, $case);
        }
    )+};
}

fn as_values(value: impl s_interp::template::ToValue) -> Option<Values> {
    Some(Values::new().set("v", value))
}

macro_rules! integers {
    ($compare:ident, $case:ident) => {
        each!($compare, $case, as_values, 0_i8, -1_i8, i8::MIN, 0_u64, 255_u64, u64::MAX);
        each!($compare, $case, as_values, 0_i128, 171_i128, -171_i128, i128::MAX);
        each!($compare, $case, |_| None, Own);
    };
}

macro_rules! numbers {
    ($compare:ident, $case:ident) => {
        integers!($compare, $case);
        each!($compare, $case, as_values, 0.0, -0.0, 66.6, -1234.5675, 1e21, 1e-7, f64::NAN);
        each!($compare, $case, as_values, f64::NEG_INFINITY, 0.1_f32, -2.5_f32, f32::INFINITY);
    };
}

macro_rules! all_values {
    ($compare:ident, $case:ident) => {
        numbers!($compare, $case);
        each!($compare, $case, as_values, "", "Ada", "é日本\"\n and more", 'é', '\n', true);
    };
}

macro_rules! pointers {
    ($compare:ident, $case:ident) => {
        each!($compare, $case, |_| None, 0xab0 as *const u8, "Ada", Own);
    };
}

include!("generated.rs");

fn main() {
    let mut case = Case::default();
    compare_all(&mut case);
    println!("{} specs agree", case.specs_seen.len());
}

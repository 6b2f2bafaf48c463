//! Every spec of Rust's on numbers and text, as generated code hands it to the runtime.

use std::fmt::{self, Binary, Display, LowerExp, LowerHex, Octal, UpperExp, UpperHex};

use s_interp::__private::{self as runtime, AsRust};
use s_interp_grammar::Spec;
use s_interp_runtime::layout;

/// Takes a spec, with `1$` for the width and `2$` for the precision, and the hole that has it.
type Check<'a> = &'a dyn Fn(&str, &fmt::Arguments<'_>);

/// Prints a value with a width and a precision, under one spec.
type Hole<T> = fn(&T, usize, usize, Check<'_>);

/// Each list in square brackets has the ways to write one part of a spec. This adds a `Hole` for
/// every combination of them.
macro_rules! add_holes {
    ($holes:ident ($($spec:literal)*)) => {
        // The two empty holes are there because `format_args!` refuses an unused argument.
        $holes.push(|value, width, precision, check| {
            let spec = concat!($($spec),*);
            check(spec, &format_args!(concat!("{0:", $($spec,)* " }{3:.1$}{3:.2$}"), value, width, precision, ""));
        })
    };
    ($holes:ident $spec:tt [] $($later:tt)*) => {};
    ($holes:ident ($($spec:literal)*) [$first:literal $($other:literal)*] $($later:tt)*) => {{
        add_holes!($holes ($($spec)* $first) $($later)*);
        add_holes!($holes ($($spec)*) [$($other)*] $($later)*);
    }};
}

macro_rules! holes {
    ($type:ty: $letters:tt) => {{
        let mut holes = Vec::<Hole<$type>>::new();
        add_holes!(holes () ["" "<" "é^" "*>"] ["" "+"] ["" "#"] ["" "0"] ["" "1$"] ["" ".2$"] $letters);
        holes
    }};
}

// With trait objects, the holes are compiled once and not for each type.
trait Integer: Binary + Octal + LowerHex + UpperHex {}
impl<T: Binary + Octal + LowerHex + UpperHex> Integer for T {}
trait Number: LowerExp + UpperExp {}
impl<T: LowerExp + UpperExp> Number for T {}

thread_local! {
    static FOR_ANY: Vec<Hole<dyn Display>> = holes!(dyn Display: [""]);
    static FOR_NUMBERS: Vec<Hole<dyn Number>> = holes!(dyn Number: ["e" "E"]);
    static FOR_INTEGERS: Vec<Hole<dyn Integer>> = holes!(dyn Integer: ["x" "X" "o" "b"]);
}

pub struct Case {
    pub choice: usize,
    pub width: usize,
    pub precision: usize,
}

impl Case {
    pub fn check(&self, text: &str, n: i64) {
        self.any(text.to_owned());
        self.any(n % 2 == 0);
        self.number(f64::from_bits(n as u64));
        self.number(n as f32 / 1e3);
        self.integer(n);
        self.integer(n as u32);
        self.integer(n as i8);
        self.integer(i128::from(n) << (self.precision % 64));
    }

    fn any(&self, value: impl Display + 'static) {
        FOR_ANY.with(|holes| self.compare(holes, &value, &value));
    }

    fn number(&self, value: impl Number + Display + 'static) {
        FOR_NUMBERS.with(|holes| self.compare(holes, &value, &value));
        self.any(value);
    }

    fn integer(&self, value: impl Integer + Number + Display + 'static) {
        FOR_INTEGERS.with(|holes| self.compare(holes, &value, &value));
        self.number(value);
    }

    fn compare<T, Object: ?Sized>(&self, holes: &[Hole<Object>], value: &T, object: &Object) {
        let Self { choice, width, precision } = *self;
        holes[choice % holes.len()](object, width, precision, &|spec, hole| {
            // A width of 0 would be read as the flag.
            let width = if width == 0 { String::new() } else { width.to_string() };
            let text =
                format!(":{}", spec.replace("1$", &width).replace("2$", &precision.to_string()));
            let spec = Spec::parse(&text, 0..text.len()).unwrap();
            let styled = AsRust(spec.text_style().0, spec.style().0, value);
            let args = [runtime::rust(&styled, hole)];
            let layout = layout::pack(["<", ">"]);
            let expected = format!("<{hole}>");
            assert_eq!(runtime::string(&layout, &args), expected, "{text}");
            assert_eq!(runtime::string_of_one(&layout, &args), expected, "{text}");
            assert_eq!(runtime::Message(&layout, args).to_string(), expected, "{text}");
        });
    }
}

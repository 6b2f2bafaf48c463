//! Every spec of Rust's on numbers and text, as generated code hands it to the runtime.

use std::fmt::{self, Binary, Debug, Display, LowerExp, LowerHex, Octal, UpperExp, UpperHex};

use s_interp::__private::{self as runtime, Arg, AsDebug, AsRust};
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
    static FOR_DEBUG: Vec<Hole<dyn Debug>> = holes!(dyn Debug: ["?" "x?" "X?"]);
    static FOR_POINTERS: Vec<Hole<*const str>> = holes!(*const str: ["p"]);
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
        self.any(text.chars().next().unwrap_or_default());
        self.debug(std::path::PathBuf::from(text));
        self.debug((n, [text.to_owned()]));
        self.pointer(text);
        self.number(f64::from_bits(n as u64));
        self.number(n as f32 / 1e3);
        self.integer(n);
        self.integer(n as u32);
        self.integer(n as i8);
        self.integer(i128::from(n) << (self.precision % 64));
    }

    fn pointer(&self, value: *const str) {
        FOR_POINTERS.with(|holes| self.compare_by_std(holes, &value, &value));
    }

    fn debug(&self, value: impl Debug + 'static) {
        // `?` alone has a path of its own.
        assert_prints(runtime::debug(&AsDebug(&value)), &format_args!("{value:?}"), "?");
        FOR_DEBUG.with(|holes| self.compare_by_std(holes, &value, &value));
    }

    fn any(&self, value: impl Display + Debug + 'static) {
        FOR_ANY.with(|holes| self.compare(holes, &value, &value));
        self.debug(value);
    }

    fn number(&self, value: impl Number + Display + Debug + 'static) {
        FOR_NUMBERS.with(|holes| self.compare(holes, &value, &value));
        self.any(value);
    }

    fn integer(&self, value: impl Integer + Number + Display + Debug + 'static) {
        FOR_INTEGERS.with(|holes| self.compare(holes, &value, &value));
        self.number(value);
    }

    /// std formats these, and the runtime only passes the text on.
    fn compare_by_std<T, Object: ?Sized>(
        &self,
        holes: &[Hole<Object>],
        value: &T,
        object: &Object,
    ) {
        holes[self.choice % holes.len()](object, self.width, self.precision, &|spec, hole| {
            assert_prints(runtime::by_std(value, hole), hole, spec);
        });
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
            assert_prints(runtime::rust(&styled, hole), hole, &text);
        });
    }
}

fn assert_prints(arg: Arg<'_>, hole: &fmt::Arguments<'_>, spec: &str) {
    let layout = layout::pack(["<", ">"]);
    let expected = format!("<{hole}>");
    assert_eq!(runtime::string(&layout, &[arg]), expected, "{spec}");
    assert_eq!(runtime::string_of_one(&layout, &[arg]), expected, "{spec}");
    assert_eq!(runtime::Message(&layout, [arg]).to_string(), expected, "{spec}");
}

//! printf's specs against glibc.

use std::ffi::CString;

use fastrand::Rng;
use s_interp::{s, s_args};

use crate::random;

crate::checks!(
    floats,
    integers,
    wide_integers,
    integers_as_floats,
    text,
    every_back_end,
    thousands,
    #[cfg(feature = "template")]
    every_flag,
);

#[derive(Clone, Copy, Debug)]
enum Value<'a> {
    Double(f64),
    LongLong(i64),
    Int(i32),
    Text(&'a CString),
}

#[allow(unsafe_code)]
fn snprintf(spec: &str, value: Value<'_>) -> String {
    let format = CString::new(format!("%{spec}")).unwrap();
    let mut bytes = [0_u8; 2048];
    let (to, size, format) = (bytes.as_mut_ptr().cast(), bytes.len(), format.as_ptr());
    // SAFETY: the size is the buffer's, and each caller's spec takes one value of the given type.
    let len = unsafe {
        match value {
            Value::Double(value) => libc::snprintf(to, size, format, value),
            Value::LongLong(value) => libc::snprintf(to, size, format, value),
            Value::Int(value) => libc::snprintf(to, size, format, value),
            Value::Text(value) => libc::snprintf(to, size, format, value.as_ptr()),
        }
    };
    String::from_utf8(bytes[..usize::try_from(len).unwrap()].to_vec()).unwrap()
}

/// glibc 2.36 drops the zeros of `%#g` when rounding carries, so that one is put together from
/// `e` and `f`, as the C standard defines it.
fn float(spec: &str, value: f64) -> String {
    let Some(start) =
        spec.strip_suffix(['g', 'G']).filter(|_| spec.contains('#') && value.is_finite())
    else {
        return snprintf(spec, Value::Double(value));
    };
    let (start, digits) = start.split_once('.').unwrap_or((start, "6"));
    let digits = digits.parse().unwrap_or(0).max(1);
    let in_e = snprintf(&format!(".{}e", digits - 1), Value::Double(value));
    let exponent: i32 = in_e.split_once('e').unwrap().1.parse().unwrap();
    let (precision, letter) = match (-4..digits).contains(&exponent) {
        true => (digits - 1 - exponent, 'f'),
        false => (digits - 1, if spec.ends_with('G') { 'E' } else { 'e' }),
    };
    snprintf(&format!("{start}.{precision}{letter}"), Value::Double(value))
}

/// C is told a type's width by length letters.
fn integer(spec: &str, value: i64, bits: u32, is_signed: bool) -> String {
    let (start, letter) = spec.split_at(spec.len() - 1);
    if "diu".contains(letter) {
        let letter = if is_signed || value >= 0 { 'd' } else { 'u' };
        return snprintf(&format!("{start}ll{letter}"), Value::LongLong(value));
    }
    match bits {
        8 => snprintf(&format!("{start}hh{letter}"), Value::Int(value as i32)),
        16 => snprintf(&format!("{start}h{letter}"), Value::Int(value as i32)),
        32 => snprintf(spec, Value::Int(value as i32)),
        _ => snprintf(&format!("{start}ll{letter}"), Value::LongLong(value)),
    }
}

/// Compares each template with `$expected` for its spec.
macro_rules! compare {
    ($rng:ident, $value:expr, |$spec:ident| $expected:expr, [$($template:literal),+ $(,)?]) => {{
        let (w, p) = (random::count($rng).max(1), random::count($rng));
        let texts = s!([$($template),+, "$w$p"], v = $value, w = w, p = p);
        let templates = [$($template),+];
        for (text, template) in texts.iter().zip(templates) {
            let $spec = &template[2..template.len() - 4].replace("{w}", &w.to_string()).replace("{p}", &p.to_string());
            assert_eq!(*text, $expected, "[{}] of {:?}", $spec, $value);
        }
        templates.len()
    }};
}

fn floats(rng: &mut Rng) -> usize {
    let (wide, narrow) = (random::float(rng), random::narrow_float(rng));
    let (w, p) = (random::count(rng), random::count(rng));
    assert_eq!(s_args!("$[+0{w}.{p}f]<wide>").to_string(), float(&format!("+0{w}.{p}f"), wide));
    1 + compare!(
        rng,
        wide,
        |spec| float(spec, wide),
        [
            "$[f]<v>",
            "$[.0f]<v>",
            "$[.2f]<v>",
            "$[.{p}f]<v>",
            "$[#.0f]<v>",
            "$[+0{w}.{p}F]<v>",
            "$[- {w}.3lf]<v>",
            "$[e]<v>",
            "$[.{p}e]<v>",
            "$[#.0E]<v>",
            "$[0{w}.{p}e]<v>",
            "$[g]<v>",
            "$[.{p}g]<v>",
            "$[#.{p}g]<v>",
            "$[-+{w}G]<v>",
            "$[a]<v>",
            "$[.{p}a]<v>",
            "$[#0{w}.0A]<v>",
        ]
    ) + compare!(
        rng,
        narrow,
        |spec| float(spec, narrow.into()),
        ["$[.{p}f]<v>", "$[e]<v>", "$[.{p}g]<v>", "$[a]<v>"]
    )
}

fn integers(rng: &mut Rng) -> usize {
    macro_rules! each_type {
        ($($type:ty),+) => {0 $(+ {
            let value = random::integer(rng) as $type;
            let expected = |spec: &str| integer(spec, value as i64, <$type>::BITS, <$type>::MIN != 0);
            compare!(rng, value, |spec| expected(spec), [
                "$[d]<v>", "$[{w}i]<v>", "$[0{w}u]<v>", "$[-{w}.{p}d]<v>", "$[0{w}.0d]<v>",
                "$[x]<v>", "$[#0{w}X]<v>", "$[+#.{p}x]<v>", "$[o]<v>", "$[#{w}.{p}o]<v>", "$[#0{w}b]<v>",
            ])
        })+};
    }
    let signed = random::integer(rng) as i64;
    each_type!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize)
        + compare!(
            rng,
            signed,
            |spec| integer(spec, signed, 64, true),
            ["$[+d]<v>", "$[ 0{w}d]<v>", "$[+ .{p}u]<v>"]
        )
}

/// C has no 128 bits, so `format!` is the oracle where the two agree.
fn wide_integers(rng: &mut Rng) -> usize {
    let (signed, w) = (random::integer(rng), random::count(rng));
    let unsigned = signed as u128;
    assert_eq!(
        s!(
            "$[+0{w}d]<signed> $[{w}d]<unsigned> $[x]<signed> $[-{w}X]<unsigned> $[o]<signed> $[b]<signed>"
        ),
        format!("{signed:+0w$} {unsigned:w$} {signed:x} {unsigned:<w$X} {signed:o} {signed:b}"),
    );
    assert_eq!(s!("$[.2f]<signed> $[.0f]<unsigned>"), format!("{signed}.00 {unsigned}"));
    8
}

fn integers_as_floats(rng: &mut Rng) -> usize {
    let exact = random::integer(rng) as i64 >> 11;
    compare!(
        rng,
        exact,
        |spec| float(spec, exact as f64),
        ["$[f]<v>", "$[#.0f]<v>", "$[+0{w}.{p}f]<v>", "$[.{p}e]<v>", "$[g]<v>", "$[a]<v>",]
    )
}

fn text(rng: &mut Rng) -> usize {
    let text: String = (0..random::count(rng)).map(|_| rng.alphanumeric()).collect();
    let (in_c, letter) = (CString::new(text.as_str()).unwrap(), rng.alphanumeric());
    compare!(
        rng,
        text,
        |spec| snprintf(spec, Value::Text(&in_c)),
        ["$[s]<v>", "$[{w}s]<v>", "$[-{w}.{p}s]<v>", "$[.{p}s]<v>", "$[+0#{w}s]<v>",]
    ) + compare!(
        rng,
        letter,
        |spec| snprintf(spec, Value::Int(letter as i32)),
        ["$[c]<v>", "$[0{w}.0c]<v>", "$[-{w}c]<v>"]
    )
}

fn every_back_end(rng: &mut Rng) -> usize {
    let (double, int, w, p) = (
        random::float(rng),
        random::integer(rng) as i64,
        random::count(rng).max(1),
        random::count(rng),
    );
    let word: String = (0..random::count(rng)).map(|_| rng.alphanumeric()).collect();
    let (in_c, wide) =
        (CString::new(word.as_str()).unwrap(), |spec: String| integer(&spec, int, 64, true));
    let floats = [format!("+0{w}.{p}f"), format!("-{w}e"), format!(".{p}g"), "a".to_owned()]
        .map(|spec| float(&spec, double));
    same_in_every_macro!(
        &floats.join("|"),
        "$[+0{w}.{p}f]<double>|$[-{w}e]<double>|$[.{p}g]<double>|$[a]<double>"
    );
    let integers =
        [format!("0{w}d"), format!("-{w}d"), format!("{w}x"), format!("#.{p}o")].map(wide);
    same_in_every_macro!(
        &integers.join("|"),
        "$[0{w}d]<int>|$[-{w}d]<int>|$[{w}x]<int>|$[#.{p}o]<int>"
    );
    let texts = [format!("{w}s"), format!("-0{w}s"), format!(".{p}s")]
        .map(|spec| snprintf(&spec, Value::Text(&in_c)));
    same_in_every_macro!(&texts.join("|"), "$[{w}s]<word>|$[-0{w}s]<word>|$[.{p}s]<word>");
    11
}

/// Checks the `,` flag in every back end, against `expected` for a spec that has the flag.
fn compare_grouped(rng: &mut Rng, expected: impl Fn(&str, Value<'_>) -> String) -> usize {
    let (double, int, w, p) = (
        random::float(rng),
        random::integer(rng) as i64,
        random::count(rng).max(1),
        random::count(rng),
    );
    let floats = [format!("'{w}.{p}f"), format!("'+.{p}g")]
        .map(|spec| expected(&spec, Value::Double(double)));
    same_in_every_macro!(&floats.join("|"), "$[,{w}.{p}f]<double>|$[,+.{p}g]<double>");
    let integers =
        ["'lld".to_owned(), format!("'{w}lld")].map(|spec| expected(&spec, Value::LongLong(int)));
    same_in_every_macro!(&integers.join("|"), "$[,d]<int>|$['{w}d]<int>");
    4
}

/// In the C locale glibc groups nothing, so the commas go into its text here.
fn thousands(rng: &mut Rng) -> usize {
    compare_grouped(rng, |spec, value| {
        let padded = snprintf(spec, value);
        let (text, width) = (padded.trim_start(), padded.len());
        let start = usize::from(text.starts_with(['+', '-']));
        let mut end = start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
        let mut grouped = text.to_owned();
        while end > start + 3 {
            end -= 3;
            grouped.insert(end, ',');
        }
        format!("{grouped:>width$}")
    })
}

#[test]
#[ignore = "needs the locale en_US.UTF-8"]
#[allow(unsafe_code)]
fn thousands_in_a_locale_that_has_them() {
    // SAFETY: the name is a C string. The locale is checked not to be null before it is used, and
    // is set for this thread alone.
    unsafe {
        let locale =
            libc::newlocale(libc::LC_NUMERIC_MASK, c"en_US.UTF-8".as_ptr(), std::ptr::null_mut());
        assert!(!locale.is_null());
        libc::uselocale(locale);
    }
    let mut rng = Rng::with_seed(1);
    for _ in 0..50_000 {
        compare_grouped(&mut rng, snprintf);
        let (int, w, p) = (
            random::integer(&mut rng) as i64,
            random::count(&mut rng).max(1),
            random::count(&mut rng),
        );
        let expected = [format!("'0{w}d"), format!("'.{p}d"), "'#x".to_owned()]
            .map(|spec| integer(&spec, int, 64, true));
        same_in_every_macro!(&expected.join("|"), "$[,0{w}d]<int>|$[,.{p}d]<int>|$[,#x]<int>");
    }
}

/// A run-time template has the macro's parser and formatters, and can try any mix of flags.
#[cfg(feature = "template")]
fn every_flag(rng: &mut Rng) -> usize {
    use s_interp::template::{Template, Values};

    let mut spec: String =
        (0..rng.usize(..5)).map(|_| rng.choice(['-', '+', ' ', '0', '#']).unwrap()).collect();
    if rng.bool() {
        spec += &random::count(rng).max(1).to_string();
    }
    match rng.u8(..8) {
        0..3 => {}
        3 => spec.push('.'),
        _ => spec += &format!(".{}", random::count(rng)),
    }
    let letter = char::from(*rng.choice(b"diuxXobfFeEgGaA").unwrap());
    spec.push(letter);
    let template = Template::parse(&format!("$[{spec}]<v>")).unwrap();
    for _ in 0..4 {
        let (int, double) = (random::integer(rng) as i64, random::float(rng));
        let (values, expected) = match "diuxXob".contains(letter) {
            true => (Values::new().set("v", int), integer(&spec, int, 64, true)),
            false => (Values::new().set("v", double), float(&spec, double)),
        };
        assert_eq!(template.render(&values).unwrap(), expected, "[{spec}] of {values:?}");
    }
    4
}

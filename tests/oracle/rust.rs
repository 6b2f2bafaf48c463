//! Plain holes and Rust's specs against `format!`.

use std::borrow::Cow;

use fastrand::Rng;
use s_interp::{s, s_push};

use crate::random;

crate::checks!(
    plain_integers,
    plain_floats,
    plain_text,
    specs,
    buffer_edges,
    few_holes,
    every_back_end,
    debug_text,
    one_hole
);

fn plain_integers(rng: &mut Rng) -> usize {
    macro_rules! each_type {
        ($($type:ty),+) => {0 $(+ {
            let v = random::integer(rng) as $type;
            assert_eq!(s!("$v $<&v> $<&&v>"), format!("{v} {v} {v}"));
            assert_eq!(s!("$v $<&v>"), format!("{v} {v}"));
            1
        })+};
    }
    each_type!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize)
}

fn plain_floats(rng: &mut Rng) -> usize {
    let (wide, narrow) = (random::float(rng), random::narrow_float(rng));
    assert_eq!(s!("$wide $narrow"), format!("{wide} {narrow}"), "{wide:e} {narrow:e}");
    #[cfg(feature = "template")]
    {
        use s_interp::template::{Template, Values};
        let values = Values::new().set("wide", wide).set("narrow", narrow);
        assert_eq!(
            Template::parse("$wide $narrow").unwrap().render(&values).unwrap(),
            format!("{wide} {narrow}")
        );
    }
    2
}

fn plain_text(rng: &mut Rng) -> usize {
    let (mut text, character, flag) = (random::text(rng), random::character(rng), rng.bool());
    let (slice, boxed, cow) =
        (text.as_str(), Box::<str>::from(text.as_str()), Cow::from(text.as_str()));
    let expected = text.repeat(10);
    assert_eq!(
        s!("$text$<&text>$<&&text>$<*slice>$slice$<&slice>$boxed$<&boxed>$cow$<&cow>"),
        expected
    );
    assert_eq!(s!("$<&mut text>"), text);
    assert_eq!(
        s!("$character$<&character>$flag$<&flag>"),
        format!("{character}{character}{flag}{flag}")
    );
    3
}

/// Compares each of our templates with the format string after it.
macro_rules! compare {
    ($rng:ident, [$($value:expr),+], $pairs:tt) => {0 $(+ compare!($rng, $value, $pairs))+};
    ($rng:ident, $value:expr, [$($template:literal $format:literal),+ $(,)?]) => {{
        let (value, w, p) = ($value, random::count($rng), random::count($rng));
        let texts = s!([$($template),+, "$w$p"], v = value, w = w, p = p);
        let expected = [$(format!(concat!($format, "{0:.0}{w:.0}{p:.0}"), "", v = value, w = w, p = p)),+];
        let counts_len = texts.last().unwrap().len();
        for ((text, expected), template) in texts.iter().zip(&expected).zip([$($template),+]) {
            assert_eq!(*text, expected[..expected.len() - counts_len], "{template} of {value:?}, w = {w}, p = {p}");
        }
        #[cfg(feature = "template")]
        for (text, template) in texts.iter().zip([$($template),+]).filter(|(_, template)| !template.contains('?')) {
            use s_interp::template::{Template, Values};
            let template = template.replace("{w}", &if w == 0 { String::new() } else { w.to_string() }).replace("{p}", &p.to_string());
            let rendered = Template::parse(&template).unwrap().render(&Values::new().set("v", &value));
            assert_eq!(rendered.unwrap(), *text, "{template} of {value:?} at run time");
        }
        expected.len()
    }};
}

fn specs(rng: &mut Rng) -> usize {
    compare!(
        rng,
        [
            random::text(rng), random::character(rng), rng.bool(), random::float(rng), random::narrow_float(rng),
            random::integer(rng), random::integer(rng) as i32, random::integer(rng) as u64
        ],
        [
            "$[{w}]<v>" "{v:w$}", "$[<{w}]<v>" "{v:<w$}", "$[é^{w}]<v>" "{v:é^w$}", "$[*>{w}.{p}]<v>" "{v:*>w$.p$}",
            "$[.{p}]<v>" "{v:.p$}", "$[.2]<v>" "{v:.2}", "$[#.0]<v>" "{v:#.0}", "$[+]<v>" "{v:+}",
            "$[0{w}]<v>" "{v:0w$}", "$[*<+0{w}.{p}]<v>" "{v:*<+0w$.p$}", "$[?]<v>" "{v:?}", "$[>#{w}?]<v>" "{v:>#w$?}",
        ]
    ) + compare!(
        rng,
        [random::integer(rng), random::integer(rng) as i8, random::integer(rng) as u32],
        [
            "$[:x]<v>" "{v:x}", "$[:+#0{w}X]<v>" "{v:+#0w$X}", "$[:^#{w}o]<v>" "{v:^#w$o}", "$[:#b]<v>" "{v:#b}",
            "$[#06x?]<v>" "{v:#06x?}", "$[:.{p}e]<v>" "{v:.p$e}",
        ]
    ) + compare!(
        rng,
        [random::float(rng), random::narrow_float(rng)],
        ["$[:e]<v>" "{v:e}", "$[:+0{w}.{p}E]<v>" "{v:+0w$.p$E}"]
    )
}

/// Each kind of write, at each distance from the end of the stack buffer.
fn buffer_edges(rng: &mut Rng) -> usize {
    let lead = "x".repeat(rng.usize(380..530));
    let (text, character, w) = (random::text(rng), random::character(rng), random::count(rng));
    let (int, float) = (random::integer(rng) as i64, rng.f64() * 1e9);
    let expected = format!(
        "{lead}é{int}, sixteen bytes {character}, seventeen bytes{int:w$x}{float:.9}{text}€{text:^w$}."
    );
    let text_built = s!(
        "${lead}é$int, sixteen bytes $character, seventeen bytes$[{w}x]<int>$[.9f]<float>$text€$[^{w}s]<text>."
    );
    assert_eq!(text_built, expected);
    let mut pushed = lead.clone();
    s_push!(&mut pushed, "$lead$[d]<int>$text");
    assert_eq!(pushed, format!("{lead}{lead}{int}{text}"));
    2
}

/// A few strings are a special case, which gives up at a long piece of text.
fn few_holes(rng: &mut Rng) -> usize {
    let (a, b) =
        (random::text(rng), "x".repeat(random::count(rng) + rng.choice([0, 440]).unwrap()));
    let (signed, unsigned) = (random::integer(rng) as i64, random::integer(rng) as u64);
    macro_rules! compare_both {
        ($($template:literal $format:literal),+) => {0 $(+ {
            let expected = format!($format);
            assert_eq!(s!($template), expected);
            let mut pushed = String::with_capacity(rng.usize(..expected.len() + 40)) + "é";
            s_push!(&mut pushed, $template);
            assert_eq!(pushed, format!("é{expected}"));
            2
        })+};
    }
    compare_both!(
        "$a" "{a}",
        "$b, a piece of more than sixteen bytes: $a." "{b}, a piece of more than sixteen bytes: {a}.",
        "é$a$b€$a" "é{a}{b}€{a}",
        "$a $b $a $b and a last piece that is long" "{a} {b} {a} {b} and a last piece that is long",
        "$signed" "{signed}",
        "$b$unsigned, a piece of more than sixteen bytes: $signed $a." "{b}{unsigned}, a piece of more than sixteen bytes: {signed} {a}."
    )
}

/// Each kind of write, also at each distance from the end of a writer's buffer.
fn every_back_end(rng: &mut Rng) -> usize {
    let lead = "x".repeat(if rng.bool() { 0 } else { rng.usize(1900..2070) });
    let (text, character, w, p) =
        (random::text(rng), random::character(rng), random::count(rng), random::count(rng));
    let (wide, float) = (random::integer(rng), random::float(rng));
    let (int, narrow) = (wide as i64, float as f32);
    same_in_every_macro!(
        &format!("{lead}é{int}, {character}{wide}{float}{narrow}{text}."),
        "${lead}é$int, $character$wide$float$narrow$text."
    );
    same_in_every_macro!(
        &format!(
            "{lead}{int:+0w$}{text:é^w$.p$}{float:w$.p$}{narrow:<w$e}{wide:#w$o}{character:>w$?}"
        ),
        "$lead$[+0{w}]<int>$[é^{w}.{p}]<text>$[{w}.{p}]<float>$[:<{w}e]<narrow>$[:#{w}o]<wide>$[>{w}?]<character>"
    );
    same_in_every_macro!(
        &format!("{lead}{text}, {text}|{int:w$};{int:w$}"),
        "$lead$[join ', ']<[&text, &text]>|$[{w} join ';']<[int; 2]>"
    );
    3
}

/// A string with at most one character that `Debug` may escape, at any place.
fn debug_text(rng: &mut Rng) -> usize {
    let mut text: String =
        (0..random::count(rng)).map(|_| char::from(rng.u8(b'#'..b'['))).collect();
    if rng.bool() {
        text.insert(rng.usize(..=text.len()), char::from(rng.u8(..)));
    }
    let (int, flag) = (random::integer(rng), rng.bool());
    same_in_every_macro!(&format!("<{text:?}>"), "<$[?]<text>>");
    same_in_every_macro!(&format!("{text:?}{int:?}{flag:?}"), "$[?]<text>$[?]<int>$[?]<flag>");
    2
}

/// The special cases, with text on either side of each size at which a piece is copied otherwise.
fn one_hole(rng: &mut Rng) -> usize {
    let (text, int, w) = (random::text(rng), random::integer(rng) as i64, rng.usize(..20));
    macro_rules! around {
        ($($template:literal),+) => {0 $(+ {
            let expected = |value: &str| $template.replace("$<v>", value);
            same_in_every_macro!(&expected(&text), $template, v = text);
            same_in_every_macro!(&expected(&int.to_string()), $template, v = int);
            2
        })+};
    }
    same_in_every_macro!(&format!("at {int:#0w$x}."), "at $[:#0{w}x]<int>.");
    same_in_every_macro!(&format!("{:0w$X}", int as u32), "$[0{w}X]<int as u32>");
    2 + around!(
        "$<v>",
        "123456789_123456$<v>123456789_1234567",
        "123456789_123456789_123456789_12$<v>123456789_123456789_123456789_1é",
        "123456789_123456789_123456789_123456789_123456789$<v>123456789_123456789_123456789_123456789_123456789_123456789_1234",
        "123456789_123456789_123456789_123456789_123456789_123456789_12345$<v>é"
    )
}

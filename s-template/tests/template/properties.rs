//! Seeded properties of rendering, filling and printing.

use fastrand::Rng;
use s_interp::s;
use s_interp::template::{Syntax, Template, Values};

#[test]
fn a_template_prints_what_the_macro_prints() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let (text, int, float) = (
            awkward_text(&mut rng),
            rng.i32(..) >> rng.u32(..32),
            (rng.f64() - 0.5) * 10_f64.powi(rng.i32(-8..20)),
        );
        let (narrow, letter, flag) = (float as f32, rng.char(..), rng.bool());
        let values = Values::new().set("text", &text).set("int", int).set("float", float);
        let values = values.set("narrow", narrow).set("letter", letter).set("flag", flag);
        macro_rules! compare {
            ($($(#[delim($open:literal, $close:literal)])* $source:literal),+) => {$(
                let template = Template::parse_with($source, &Syntax::new()$(.delim($open, $close))*).unwrap();
                assert_eq!(template.render(&values).unwrap(), s!($(#[delim($open, $close)])* $source));
            )+};
        }
        compare!(
            "$text.txt ${int} $< float > and $<narrow> $letter$flag $$<int> $$$<int> $5 $",
            "<b>$<int></b> <$<text>> <img width=$<int>px> $<int>=$<int> $<int>->$<int> $<int> > $<'$'>[d]<int>",
            "$[,d]<int> $[#010x]<int> $[.2f]<int> $[*^20.3e]<float> $[g]<narrow> $[a]<float> $[3c]<letter>",
            "$[-9.3s]<text> $[8s]<float> $[6s]<flag> $[>10]<text> $[.2]<float> $[+08]<int> $[:#x]<int> $[=]<int> $[=.1f]{float}",
            #[delim("{{", "}}")]
            "{{text}} {{{ int }}} {{[.2f] float}} {{{{ a }}}} }}}} $int",
            #[delim("$(", ")")]
            #[delim("@{", "}")]
            "$(text) @{[5d] int} $($(a)) $$"
        );
    }
}

const NAMES: [&str; 5] = ["a", "b", "r", "name", "n1"];
/// Name and code delimiters. The first stands for the `$` forms.
const PAIRS: [[&str; 4]; 9] = [
    ["$<", ">", "@{", "}"],
    ["{{", "}}", "@{", "}"],
    ["$(", ")", "@{", "}"],
    ["-<[", "]>-", "((", "))"],
    ["${", "}", "$(", ")"],
    ["%", "%", "{", "}"],
    ["[[", "]]", "[=", "=]"],
    ["<", ">", "«", "»"],
    ["__", "__", "<%", "%>"],
];

fn syntax(index: usize) -> Syntax {
    let [open, close, code_open, code_close] = PAIRS[index];
    if index == 0 { Syntax::new() } else { Syntax::new().delim(open, close) }
        .code(code_open, code_close)
}

/// Openers, closers, halves of them, and what could run on from a hole.
fn awkward_text(rng: &mut Rng) -> String {
    let mut fragment = || match rng.u8(..3) {
        0 => rng.choice(PAIRS.as_flattened()).unwrap().to_string(),
        1 => rng
            .choice(PAIRS.as_flattened().concat().chars().collect::<Vec<_>>())
            .unwrap()
            .to_string(),
        _ => rng
            .choice(["$", "a", "0", "#x", " ", "\n", "é", "'", "\"", "\\", "[.2f]<a>", "=b>", "//"])
            .unwrap()
            .to_owned(),
    };
    let fragments = [(); 4].map(|()| fragment());
    fragments[..rng.usize(..=4)].concat()
}

/// A template, and the text that it must give if each name's text is `text_of` that name.
fn random_template(
    rng: &mut Rng,
    index: usize,
    number: f64,
    text_of: &dyn Fn(&str) -> String,
) -> (Template, String) {
    let [open, close, code_open, code_close] = PAIRS[index];
    let (mut source, mut expected, mut texts) = (String::new(), String::new(), Values::new());
    for slot in 0..rng.usize(..6) {
        let (name, text) = (rng.choice(NAMES).unwrap(), awkward_text(rng));
        let (hole, shown) = match (index, rng.u8(..5)) {
            (_, 0) => (
                format!("{code_open}2 * x + {open}y{close} {code_close}"),
                (2.0 * number + number).to_string(),
            ),
            (0, 1) => (format!("${name}"), text_of(name)),
            (0, 2) => (format!("$< {name} >"), text_of(name)),
            (0, 3) => ("$[.1f]{x}".to_owned(), format!("{number:.1}")),
            (_, 3) => (format!("{open}[.1f] x{close}"), format!("{number:.1}")),
            _ => (format!("{open}{name}{close}"), text_of(name)),
        };
        // Text goes in as a value, which is the one way that needs no escaping.
        source += &format!("{hole}{open}text{slot}{close}");
        expected += &(shown + &text);
        texts = texts.set(format!("text{slot}"), text);
    }
    (Template::parse_with(&source, &syntax(index)).unwrap().fill(&texts).unwrap(), expected)
}

#[test]
fn stages_equal_filling_at_once_and_survive_printing() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let (index, number) = (rng.usize(..PAIRS.len()), f64::from(rng.i8(..)) / 4.0);
        let texts = NAMES.map(|_| awkward_text(&mut rng));
        let text_of =
            |name: &str| texts[NAMES.iter().position(|known| *known == name).unwrap()].clone();
        let inner_index = rng.usize(..PAIRS.len());
        let (inner, inner_text) = random_template(&mut rng, inner_index, number, &text_of);
        let (outer, outer_text) = random_template(&mut rng, index, number, &text_of);
        let [open, close, ..] = PAIRS[index];
        let both =
            Template::parse_with(&format!("{open}outer{close}{open}inner{close}"), &syntax(index))
                .unwrap();
        let (parts, expected) =
            (Values::new().set("outer", outer).set("inner", inner), outer_text + &inner_text);

        let add = |values: Values, name: &str| match name {
            "x" | "y" => values.set(name, number),
            _ => values.set(name, text_of(name)),
        };
        let mut names = [&NAMES[..], &["x", "y"]].concat();
        assert_eq!(both.render(&names.iter().copied().fold(parts.clone(), add)).unwrap(), expected);

        rng.shuffle(&mut names);
        let mut stage = both.fill(&parts).unwrap();
        for some in names.chunks(rng.usize(1..4)) {
            let reparsed = Template::parse_with(&stage.to_string(), &syntax(index));
            assert_eq!(reparsed.as_ref(), Ok(&stage));
            let next = if rng.bool() { reparsed.unwrap() } else { stage };
            stage = next.fill(&some.iter().copied().fold(Values::new(), add)).unwrap();
        }
        assert_eq!(stage.render(&Values::new()).unwrap(), expected);
    }
}

#[test]
fn equality_sees_each_difference() {
    let sources = [
        "a$(x)",
        "$(x)a",
        "a$(y)",
        "a$([d] x)",
        "a$([5d] x)",
        "a@{x}",
        "a@{x+1}",
        "a@{x-1}",
        "b$(x)",
        "a",
    ];
    for (one, other) in sources.iter().flat_map(|one| sources.iter().map(move |other| (one, other)))
    {
        assert_eq!(crate::deck(one) == crate::deck(other), one == other, "{one} and {other}");
    }
}

#[test]
fn the_same_holds_under_every_option() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..6000 {
        let index = rng.usize(..PAIRS.len() + 3);
        let (mut syntax, [open, close]) = match index.checked_sub(PAIRS.len()) {
            None => (syntax(index), [PAIRS[index][0], PAIRS[index][1]]),
            Some(0) => (Syntax::shell(), ["${", "}"]),
            Some(1) => (Syntax::new().prefix("%"), ["%", ""]),
            Some(_) => (Syntax::new().prefix("$").delim("${", "}"), ["$", ""]),
        };
        let [any_name, default, lenient] = [(); 3].map(|()| rng.bool());
        syntax = if any_name { syntax.any_name() } else { syntax };
        syntax = if default { syntax.default_after("~") } else { syntax };
        syntax = if lenient { syntax.lenient() } else { syntax };

        let (mut source, mut expected, mut pairs) = (String::new(), String::new(), Vec::new());
        for slot in 0..rng.usize(..7) {
            let has_pair = index < PAIRS.len();
            let name = if any_name && has_pair && rng.bool() {
                format!("it's no. {slot}")
            } else {
                format!("n{slot}")
            };
            let (has_default, text) = (default && has_pair && rng.bool(), awkward_text(&mut rng));
            source += &format!("{open}{name}{}{close}", if has_default { "~d" } else { "" });
            let is_given = !has_default || rng.bool();
            expected += if is_given { &text } else { "d" };
            pairs.extend(is_given.then_some((name, text)));
        }
        let mut stage = Template::parse_with(&source, &syntax).unwrap();
        assert_eq!(
            stage.render(&pairs.iter().cloned().collect::<Values>()).unwrap(),
            expected,
            "{source}"
        );
        rng.shuffle(&mut pairs);
        for some in pairs.chunks(rng.usize(1..4)) {
            let filled = stage.fill(&some.iter().cloned().collect::<Values>()).unwrap();
            stage = Template::parse_with(&filled.to_string(), &syntax).unwrap();
            assert_eq!(stage, filled, "{syntax:?}");
        }
        assert_eq!(stage.render(&Values::new()).unwrap(), expected, "{syntax:?}");
    }
}

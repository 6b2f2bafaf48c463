//! Specs, as docs/specs.md describes them.

use s_interp_grammar::{Conversion, Count, Dialect, Digits, Join, RustType, Spec};
use s_interp_runtime::style::{Align, Flag, Notation, Style};

use crate::{assert_errors, assert_pieces};

fn parse(text: &str) -> Spec {
    Spec::parse(text, 0..text.len()).expect(text)
}

const ALIGNMENTS: [(&str, char, Option<Align>); 7] = [
    ("", ' ', None),
    ("<", ' ', Some(Align::Left)),
    ("^", ' ', Some(Align::Center)),
    (">", ' ', Some(Align::Right)),
    ("é^", 'é', Some(Align::Center)),
    ("><", '>', Some(Align::Left)),
    ("=>", '=', Some(Align::Right)),
];

const COUNTS: [(&str, Option<Count>, Option<Count>); 4] = [
    ("", None, None),
    ("12", Some(Count::Fixed(12)), None),
    (".0", None, Some(Count::Fixed(0))),
    ("65535.3", Some(Count::Fixed(65535)), Some(Count::Fixed(3))),
];

/// Checks every alignment, count and subset of `flags` between `start` and `end`.
fn assert_combinations(start: &str, flags: &str, end: &str, conversion: Conversion) {
    for subset in 0..1 << flags.len() {
        let chosen = flags.char_indices().filter(|(index, _)| subset >> index & 1 == 1);
        let flags: String = chosen.map(|(_, flag)| flag).collect();
        for (alignment, fill, align) in ALIGNMENTS {
            for (counts, width, precision) in COUNTS {
                let text = format!("{start}{alignment}{flags}{counts}{end}");
                let expected = Spec {
                    label: start.starts_with('='),
                    fill,
                    align,
                    minus: flags.contains('-'),
                    plus: flags.contains('+'),
                    space: flags.contains(' '),
                    zero: flags.contains('0'),
                    alternate: flags.contains('#'),
                    grouped: flags.contains([',', '\'']),
                    width,
                    precision,
                    conversion,
                    join: None,
                };
                assert_eq!(parse(&text), expected, "{text}");
            }
        }
    }
}

#[test]
fn every_part_of_printfs_specs() {
    let digits = |notation, is_upper| Digits { notation, is_upper };
    let hex = Conversion::Integer(digits(Notation::Hex, true));
    assert_combinations("%", "-+ 0#,'", "llX", hex);
    assert_combinations("=%", "0+", "s", Conversion::Text);
    assert_combinations("", "-0", "g", Conversion::Number(digits(Notation::General, false)));
    assert_eq!(parse(".f").precision, Some(Count::Fixed(0)));
}

#[test]
fn every_part_of_rusts_specs() {
    for letters in ["", "?", "x?", "X?", "p", "x", "X", "o", "b", "e", "E"] {
        let rust_type = RustType::of(letters).unwrap();
        assert_eq!(rust_type.letters(), letters);
        let is_printfs_too = matches!(letters, "x" | "X" | "o" | "b" | "e" | "E");
        assert_eq!(rust_type.needs_colon(), is_printfs_too);
        assert_eq!(matches!(parse(letters).conversion, Conversion::Rust(_)), !is_printfs_too);
        assert_combinations(":", "+#0", letters, Conversion::Rust(rust_type));
    }
    assert_combinations("", "-#0", "", Conversion::Rust(RustType::Display));
}

#[test]
fn an_equals_sign_is_a_label_unless_it_is_the_fill() {
    for (text, label, fill) in [("=", true, ' '), ("=>4", false, '='), ("==>4", true, '=')] {
        assert_eq!((parse(text).label, parse(text).fill), (label, fill), "{text}");
    }
}

#[test]
fn computed_counts() {
    for (text, width, precision) in
        [(">{w + 1}.{ {p} }f", "w + 1", " {p} "), (">ww$.p$", "ww", "p")]
    {
        let spec = parse(text);
        let code = |count| match count {
            Some(Count::Computed(at)) => &text[at],
            other => panic!("{other:?}"),
        };
        assert_eq!((code(spec.width), code(spec.precision)), (width, precision));
    }
}

#[test]
fn lists() {
    for (text, for_items, separator, last) in [
        ("join ', '", "", ", ", None),
        ("join''", "", "", None),
        (r#"join "\n\t\\\"]'" '\n'"#, "", "\n\t\\\"]'", Some("\\n")),
        (r#"x join"\x41\u{e9}\0" """#, "x", "A\u{e9}\0", Some("")),
        (".1f join '''' ' ] '", ".1f", "'", Some(" ] ")),
        ("{joined}x join 'join'", "{joined}x", "join", None),
    ] {
        let join = Join { separator: separator.into(), last_separator: last.map(Into::into) };
        assert_eq!(parse(text), Spec { join: Some(Box::new(join)), ..parse(for_items) });
    }
}

#[test]
fn a_spec_ends_at_a_bracket_that_is_not_its_own() {
    for spec in ["]<5", "]^ 5d", "=%[<5s", "{<5", ":$>5", "=", "", "{w[0]}", "join ']' '\n'", "j<5"]
    {
        let cases = [(&*format!("a $[{spec}]<x> ]"), &*format!("a ‹{spec}¦x› ]"))];
        assert_pieces(&Dialect::default(), &cases);
    }
}

#[test]
fn a_plain_spec_prints_only_the_display() {
    for text in ["", "raw", "s", "-s", "=", "join ','"] {
        assert!(parse(text).is_plain(), "{text}");
    }
    for text in ["5", ".2", "<", "+", "-", "0", "#", "5s", ".2s", "?", "d", "f", "c"] {
        assert!(!parse(text).is_plain(), "{text}");
    }
}

#[test]
fn zeros_and_alignment_follow_printf_or_rust() {
    use Align::{Center, Left, Right, Zeros};

    let aligned = |align| Style::new(' ', align, Notation::Decimal).0;
    for (text, number, string) in [
        ("d", Right, Right),
        ("-d", Left, Left),
        ("0d", Zeros, Right),
        ("-0d", Left, Left),
        ("^0d", Center, Center),
        ("", Right, Left),
        ("-", Right, Left),
        ("^0", Zeros, Center),
    ] {
        assert_eq!(parse(text).style().0, aligned(number), "{text}");
        assert_eq!(parse(text).text_style().0, aligned(string), "{text}");
    }
    let full = Style::new('*', Left, Notation::Exponent).with_flag(Flag::Upper, true);
    assert_eq!(parse("*<8.2E").style().0, full.with_width(8).with_precision(2).0);
}

#[test]
fn a_wrong_spec_names_its_cause_and_fix() {
    assert_errors(
        &Dialect::default(),
        &[
            ("a $[5«.»?]<x>", "this `.` has no precision"),
            ("a $[.«*»f]<x>", "a precision cannot come from a positional argument"),
            ("a $[>«12$».2]<x>", "a width cannot come from a positional argument"),
            ("a $[«0$»]<x>", "positional argument"),
            ("a $[«65536»d]<x>", "use at most 65535"),
            ("a $[«{ }»d]<x>", "this width is empty"),
            ("a $[«:.2f»]<x>", "drop the colon: `[.2f]`"),
            ("a $[>«w»]<x>", "for a width from a variable, write `[>{w}]`"),
            ("a $[5«q»]<x>", "unknown conversion `q`; use"),
            ("a $[.5«q»]<x>", "unknown conversion `q`; use"),
            ("a $[%5«q»]<x>", "unknown conversion `q`; use"),
            ("a $[.1«%»]<a.b_c>", "write `$[.1f]<a.b_c * 100.0>%`"),
            ("a $[5«%»]<a + b>", "write `$[5.0f]<x * 100.0>%`"),
            ("a $[«,.2»]<x>", "`,` belongs in a printf spec"),
            ("a $[5«,d»]<x>", "`,d` is out of place"),
            ("a $[5«+q»]<x>", "`+q` is out of place"),
            ("a $[«$»]<x>", "`$` is out of place"),
            ("a $[x «join»]<x>", "one or two separators"),
            (r#"a $[join "a«\»q"]<x>"#, "unknown escape"),
            (r#"a $[join "«\»x80"]<x>"#, "unknown escape"),
            (r#"a $[join "«\»x+1"]<x>"#, "unknown escape"),
            (r#"a $[join "«\»u{d800}"]<x>"#, "unknown escape"),
            ("a $[«join sep»]<x>", "`$<list.join(sep)>`"),
            ("a $[.2f «join {sep}»]<x>", "`$<list.join(sep)>`"),
            ("a $[«join(sep)»]<x>", "`$<list.join(sep)>`"),
            ("a $[«join 'a' 'b' 'c'»]<x>", "one or two separators"),
        ],
    );
}

#[test]
fn a_precision_a_plus_or_a_zero_changes_digits() {
    for (text, changes) in [(".2", true), ("+", true), ("03", true), ("*>5", false), ("", false)] {
        assert_eq!(parse(text).changes_digits(), changes, "{text}");
    }
}

//! Each limit, just under and just over. `.ci/limits` runs these under a cap on memory and time.

use s_interp::template::{Absorb, Error, ErrorKind, Syntax, Template, Values, eval};

use crate::{deck, deck_syntax, dollars};

const MIB: usize = 1 << 20;

#[track_caller]
fn assert_limit<T>(result: Result<T, Error>, words: &str) {
    let error = result.err().expect("it should fail");
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(words), "{error}");
}

#[test]
fn width_and_precision() {
    let one = Values::new().set("v", 1.0);
    assert_eq!(dollars("$[65535.65535f]<v>").render(&one).unwrap(), format!("{:.65535}", 1.0));
    assert_eq!(
        dollars("$[:.65535e]<v>").render(&one).unwrap(),
        format!("1.{}e0", "0".repeat(65_535))
    );
    assert_limit(Template::parse("$[65536d]<v>"), "65535");
    assert_limit(Template::parse("$[.65536f]<v>"), "65535");
}

#[test]
fn nesting_in_arithmetic() {
    for (before, after) in [("(", ")"), ("-", ""), ("abs(", ")"), ("1^", "")] {
        let nested = |depth| format!("{}1{}", before.repeat(depth), after.repeat(depth));
        assert_eq!(eval(&nested(128)), Ok(1.0));
        assert_eq!(deck(&format!("@{{{}}}", nested(128))).render(&Values::new()).unwrap(), "1");
        for depth in [129, 1_000_000] {
            assert_limit(eval(&nested(depth)), "128");
        }
        assert_limit(Template::parse_with(&format!("@{{{}}}", nested(129)), &deck_syntax()), "128");
    }
    assert_limit(Template::parse(&format!("$<{}", "(".repeat(1_000_000))), "128");
    assert_eq!(eval(&"+1".repeat(100_000)), Ok(100_000.0));
}

/// Each name's value is `holes` holes of the next name.
fn chain(depth: usize, holes: usize) -> Values {
    let link = |values: Values, level: usize| {
        values.set(format!("n{level}"), dollars(&format!("$n{}", level + 1).repeat(holes)))
    };
    (0..depth).fold(Values::new(), link).set(format!("n{depth}"), "")
}

#[test]
fn nesting_of_templates() {
    assert_eq!(dollars("$n0").render(&chain(128, 1)).unwrap(), "");
    assert_limit(dollars("$n0").render(&chain(129, 1)), "128");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow without optimisation")]
fn templates_that_multiply_each_other() {
    assert_limit(dollars("$n0").render(&chain(100, 10)), "256 MiB");
}

#[test]
fn template_size() {
    let mut text = "x".repeat(64 * MIB);
    assert!(Template::parse(&text).unwrap().names().is_empty());
    assert!(dollars("$a").fill(&Values::new().set("a", &text)).is_ok());
    text.push('x');
    assert_limit(Template::parse(&text), "64 MiB");
    assert_limit(dollars("$a").fill(&Values::new().set("a", &text)), "64 MiB");
    let file = tempfile::NamedTempFile::new().unwrap();
    for size in [64 * MIB + 1, 1024 * MIB] {
        std::fs::write(&file, b"\xef\xbb\xbf").unwrap();
        file.as_file().set_len(3 + size as u64).unwrap();
        assert_limit(Template::read(&file, &Syntax::new()), "64 MiB");
    }
}

#[test]
fn output_size() {
    let (holes, values) = ("$a".repeat(256), Values::new().set("a", "x".repeat(MIB)));
    assert_eq!(dollars(&holes).render(&values).unwrap().len(), 256 * MIB);
    assert_limit(dollars(&format!("{holes}.")).render(&values), "256 MiB");
    assert_limit(dollars(&"$[65535d]<n>".repeat(5000)).render(&values.set("n", 1)), "256 MiB");
}

#[test]
fn keys_that_multiply_each_other() {
    let keys = Absorb::new([("a", "x".repeat(MIB))]).unwrap();
    assert_eq!(keys.apply(&"a".repeat(256)).unwrap().len(), 256 * MIB);
    assert_limit(keys.apply(&("a".repeat(256) + ".")), "256 MiB");
    let keys = Absorb::new(
        [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]
            .map(|(key, value)| (key, value.repeat(700))),
    )
    .unwrap();
    assert_limit(keys.apply("a"), "after the key `c`");
    assert_limit(keys.trace("a"), "256 MiB");
}

/// Text that makes a careless scanner read the rest of the template again for each hole.
#[test]
#[cfg_attr(debug_assertions, ignore = "slow without optimisation")]
fn lookahead_stays_linear() {
    for hole in [
        "$<a>//",
        "$<a>/*",
        "$<a>r#\"",
        "$<a>>>>>",
        "$< a > //",
        "$a$$[",
        "$a$$[{",
        "$a$$[{/*",
        "$a$$[!]<",
    ] {
        assert_eq!(dollars(&hole.repeat(200_000)).names(), ["a"], "{hole}");
    }
    assert_limit(Template::parse(&"$< a > r#\"".repeat(200_000)), "`${…}`");
    assert_limit(Template::parse(&format!("$< a{}", " >".repeat(1_000_000))), "`${…}`");
}

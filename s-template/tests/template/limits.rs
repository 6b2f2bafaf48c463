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

/// No choice of marks may make each hole read the rest of the text.
#[test]
#[cfg_attr(debug_assertions, ignore = "slow without optimisation")]
fn every_syntax_stays_linear() {
    let new = Syntax::new;
    let pairs = [
        ["__", "__"],
        ["X", "X"],
        ["é", "é"],
        ["9", "9"],
        ["#", "#"],
        ["\"", "\""],
        ["/", "/"],
        ["<%", "%>"],
        ["«", "»"],
        ["[[", "]]"],
    ];
    for [open, close] in pairs {
        for after in
            ["x", "1", "//", "/*", "r#", "'", " "].iter().filter(|after| !after.contains(open))
        {
            let source = format!("{open}a{close}{after}").repeat(200_000);
            for syntax in [
                new().delim(open, close),
                new().delim(open, close).lenient(),
                new().code(open, close),
            ] {
                assert_eq!(
                    Template::parse_with(&source, &syntax).unwrap().names(),
                    ["a"],
                    "{open} {after}"
                );
            }
        }
    }
    let sums = "<%1+1%>/*".repeat(200_000);
    assert!(Template::parse_with(&sums, &new().code("<%", "%>")).unwrap().names().is_empty());
    for text in ["{{", "{{ a ", "{{[", "{{[{\"", "{{[join '", "${", "$<", "$[", "$[join '", "$[d]<"]
    {
        for syntax in [new().delim("{{", "}}").lenient(), new().lenient(), Syntax::shell()] {
            assert!(
                Template::parse_with(&text.repeat(200_000), &syntax).unwrap().names().is_empty(),
                "{text}"
            );
        }
    }
    assert_limit(
        Template::parse_with(&"«1 ".repeat(200_000), &new().code("«", "»").lenient()),
        "too many openers",
    );
}

#[test]
fn nesting_of_words() {
    let nested = |depth| {
        Template::parse_with(
            &format!("{}x{}", "${a:-".repeat(depth), "}".repeat(depth)),
            &Syntax::shell(),
        )
    };
    assert_eq!(nested(128).unwrap().render(&Values::new()).unwrap(), "x");
    assert_limit(nested(129), "128");
    assert_limit(nested(1_000_000), "128");
}

/// `.ci/limits` gives each process 4 GiB.
#[test]
#[ignore = "takes two minutes, and up to 4 GiB"]
fn every_kind_of_hole_fits_at_the_size_limit() {
    const CASE: &str = "S_INTERP_LIMIT_CASE";
    let (new, values) = (
        Syntax::new,
        Values::new().set("a", 1).set("l", [1]).function("f", |args: &[f64]| args[0]),
    );
    let code = || new().code("{", "}").allow_function("f");
    type Unit = fn(usize) -> String;
    let cases: [(Syntax, [&str; 2], Unit); 16] = [
        (new(), ["", ""], |_| "$a".into()),
        (new(), ["", ""], |_| "$a.".into()),
        (new().delim("{", "}").default_after("="), ["", ""], |index| format!("{{v{index:x}=}}")),
        (code(), ["", ""], |index| format!("{{a+{index}}}")),
        (code(), ["", ""], |index| format!("{{[.{}s] a}}", 10 + index % 90)),
        (new(), ["", ""], |index| format!("$[join'{}']<l>", index % 97)),
        (deck_syntax(), ["", ""], |_| "@{a}".into()),
        (code(), ["", ""], |_| "{a}".into()),
        (code(), ["", ""], |_| "{-1}".into()),
        (code(), ["{", "a}"], |_| "a+".into()),
        (code(), ["{max(", "1)}"], |_| "a,".into()),
        (code(), ["{", "1}"], |_| "f(a)+".into()),
        (new().delim("{", "}").default_after("="), ["", ""], |_| "{b=}".into()),
        (Syntax::shell(), ["", ""], |_| "${b-}".into()),
        (Syntax::shell(), ["", ""], |index| format!("${{v{index:x}=}}")),
        (new().prefix("%").lenient(), ["", ""], |_| "%a".into()),
    ];
    // The allocator keeps what one case has freed, so each gets a process of its own.
    let Ok(case) = std::env::var(CASE) else {
        for case in 0..cases.len() {
            let mut test = std::process::Command::new(std::env::current_exe().unwrap());
            let output = test
                .args(["every_kind_of_hole", "--ignored"])
                .env(CASE, case.to_string())
                .output()
                .unwrap();
            assert!(
                String::from_utf8_lossy(&output.stdout).contains("1 passed"),
                "case {case}: {output:?}"
            );
        }
        return;
    };
    let (syntax, [start, end], unit) = &cases[case.parse::<usize>().unwrap()];
    let mut source = start.to_string();
    for unit in (0..).map(unit) {
        if source.len() + unit.len() + end.len() > 64 * MIB {
            break;
        }
        source += &unit;
    }
    let template = Template::parse_with(&(source + end), syntax).unwrap();
    assert_eq!(template.missing(&values), [""; 0]);
    template.render(&values).unwrap();
}

#[test]
fn unfilled_holes_and_defaults_count_towards_a_templates_size() {
    let source = "ab${c:-de$a${f}}g$h";
    let template = Template::parse_with(source, &Syntax::shell()).unwrap();
    let longest = "x".repeat(64 * MIB - (source.len() - "$a".len()));
    assert!(template.fill(&Values::new().set("a", &longest)).is_ok());
    assert_limit(template.fill(&Values::new().set("a", longest + "x")), "64 MiB");
}

#[test]
fn a_writer_has_the_same_limit() {
    let values = Values::new().set("a", "x".repeat(MIB - 1));
    let holes = "$a.".repeat(256);
    assert_eq!(dollars(&holes).render_to(std::io::sink(), &values), Ok(()));
    assert_limit(dollars(&format!("{holes}.")).render_to(std::io::sink(), &values), "256 MiB");
}

#[test]
fn the_steps_of_a_trace_share_one_limit() {
    let keys = Absorb::new([("a", "x".repeat(MIB)), ("b", String::new())]).unwrap();
    assert_eq!(keys.trace(&"a".repeat(128)).unwrap().len(), 2);
    assert_limit(keys.trace(&"a".repeat(129)), "after the key `b`");
}

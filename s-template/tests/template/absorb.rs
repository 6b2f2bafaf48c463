use s_interp::template::{Absorb, ErrorKind};

use crate::assert_error;

#[test]
fn keys_apply_in_order() {
    let keys = Absorb::new([("mean", "10"), ("sd", "2"), ("var", "4")]).unwrap();
    assert_eq!(keys.apply("VAR: var = sd^2").unwrap(), "VAR: 4 = 2^2");
    let steps = Absorb::new([("a", "b"), ("b+", "c"), ("a", "b")]).unwrap().trace("ab").unwrap();
    assert_eq!(steps, [("a".into(), "b_bb".into()), ("b+".into(), "c_c".into())]);
}

#[test]
fn repeated_keys_are_joined() {
    let keys = Absorb::new([("mean", "10"), ("mean", "20"), ("sd", "2")]).unwrap();
    assert_eq!(keys.apply("mean sd").unwrap(), "10_20 2");
    assert_eq!(keys.separator("+").evaluate("(mean)/2"), Ok(15.0));
}

#[test]
fn values_are_plain_text() {
    assert_eq!(
        Absorb::new([("(a)", r"$1 ${1} \1 $$")]).unwrap().apply("a").unwrap(),
        r"$1 ${1} \1 $$"
    );
}

#[test]
fn a_bad_pattern() {
    assert_error(
        Absorb::new([("a", 1), ("f(x", 2)]),
        ErrorKind::Pattern,
        (1, 2),
        "`f(x` is not a usable regular expression: unclosed group",
    );
    assert_error(
        Absorb::new([("(a{1000}){1000}{1000}", 1)]),
        ErrorKind::Pattern,
        (1, 1),
        "size limit",
    );
}

#[test]
fn only_a_stray_mark_is_told_to_take_a_backslash() {
    for (key, advice) in [
        ("f(x", r"put a `\`"),
        ("a(?=b)", r"`\b`"),
        ("(a{1000}){1000}{1000}", "smaller counts"),
        (r"(a)\1", "write out"),
    ] {
        let message = Absorb::new([(key, 1)]).unwrap_err().to_string();
        assert!(message.contains(advice), "{message}");
    }
}

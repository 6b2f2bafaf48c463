//! The `$` forms, as docs/syntax.md describes them.

use s_interp_grammar::{Dialect, Form, ParseErrorKind, Piece, Scanner};

use crate::{assert_errors, assert_pieces, marked, pieces};

fn assert_read(cases: &[(&str, &str)]) {
    assert_pieces(&Dialect::default(), cases);
}

fn assert_refused(cases: &[(&str, &str)]) {
    assert_errors(&Dialect::default(), cases);
}

#[test]
fn each_form_of_hole() {
    let template = "$a $<b> $[x]{c}";
    let mut holes = Vec::new();
    for piece in pieces(template, &Dialect::default()).unwrap() {
        if let Piece::Hole(hole) = piece {
            holes.push((hole.form, &template[hole.whole]));
        }
    }
    assert_eq!(holes, [(Form::Name, "$a"), (Form::Angle, "$<b>"), (Form::Brace, "$[x]{c}")]);
    assert_read(&[
        ("a $name.txt", "a ‹name›.txt"),
        ("$größe€ $r#type $_a", "‹größe›€ ‹r#type› ‹_a›"),
        ("a ${ if b { 1 } else { 2 } }}", "a ‹ if b { 1 } else { 2 } ›}"),
        ("a $[.2f]<x*2> $[>{w}]{y}", "a ‹.2f¦x*2› ‹>{w}¦y›"),
        (r#"${"}" /* } */}"#, r#"‹"}" /* } */›"#),
        ("${a // b\n}", "‹a // b\n›"),
    ]);
}

#[test]
fn other_dollars_are_text() {
    assert_read(&[
        ("$$<name> $$$<x> $$$$", "$<name> $‹x› $$"),
        ("$5 $(cmd) $€ $_ {100%} > $", "$5 $(cmd) $€ $_ {100%} > $"),
        ("$$[join ', ']<x> $$[0] $$[nonsense]<x>", "$[join ', ']<x> $[0] $[nonsense]<x>"),
        ("$$ 5]<x>", "$ 5]<x>"),
    ]);
}

#[test]
fn the_first_closer_without_a_space_ends_the_hole() {
    assert_read(&[
        ("$<a > b> $<a >= b> $<(a>b)> $<a >> 1>", "‹a > b› ‹a >= b› ‹(a>b)› ‹a >> 1›"),
        ("<b>$<a></b> <$<name>>", "<b>‹a›</b> <‹name›>"),
        ("$<a>=$<b> $<a>->$<b> $<a> > $<b>", "‹a›=‹b› ‹a›->‹b› ‹a› > ‹b›"),
        ("$<if a>b { 1 } else { 2 }> $<'>'>", "‹if a>b { 1 } else { 2 }› ‹'>'›"),
        ("$<a /* > */> $<a // >\n>", "‹a /* > */› ‹a // >\n›"),
        ("$<a /* $ */>", "‹a /* $ */›"),
        ("$<a > b as u8 + c> $<a > (b, 'c')>", "‹a > b as u8 + c› ‹a > (b, 'c')›"),
        ("$<a > m!(b c)> $<a > b / c>", "‹a > m!(b c)› ‹a > b / c›"),
    ]);
}

#[test]
fn without_such_a_closer_the_last_one_does() {
    assert_read(&[
        ("$< a > b >", "‹ a > b ›"),
        ("$< a > and $< b >", "‹ a › and ‹ b ›"),
        ("$< a > is some prose>", "‹ a › is some prose>"),
        ("<b>$< a ></b>", "<b>‹ a ›</b>"),
        ("$< a > (", "‹ a › ("),
        ("$< a > b /* c */ > $d", "‹ a > b /* c */ › ‹d›"),
        ("$< a > b /* $c */>", "‹ a › b /* ‹c› */>"),
        ("$< a > b // $c\n>", "‹ a › b // ‹c›\n>"),
        ("$< a > b /* c */ /* $d */>", "‹ a › b /* c */ /* ‹d› */>"),
        ("$x $< a > b /* c */ + d> $e", "‹x› ‹ a > b /* c */ + d› ‹e›"),
    ]);
    let brackets = "(".repeat(200);
    assert_read(&[(&format!("$< a > {brackets}"), &format!("‹ a › {brackets}"))]);
}

#[test]
fn generic_arguments_do_not_end_a_hole() {
    for code in [
        "[a, b].iter().sum::<i32>()",
        "<u8 as Default>::default()",
        "f::<Vec<Vec<u8>>>()",
        "f::<fn() -> u8>()",
        "f::<>()",
        "None::<u8>",
        "a < b",
        "(|| -> u8 { 1 })()",
    ] {
        assert_read(&[(&format!("$<{code}> x>"), &format!("‹{code}› x>"))]);
    }
    let many = ["f::<A<B>, fn() -> C>(1)"; 40].join(" + ");
    assert_read(&[(&format!("$<{many}>"), &format!("‹{many}›"))]);
}

#[test]
fn code_that_is_wrong_ends_at_the_likeliest_closer() {
    assert_read(&[
        ("a $<x +> y +>", "a ‹x +› y +>"),
        ("a $<x:>8> y", "a ‹x:>8› y"),
        ("a $<a b >> c> y", "a ‹a b >> c› y"),
        ("a $<f::<> y", "a ‹f::<› y"),
        ("a $< x + > y + >", "a ‹ x + › y + >"),
        ("a $< x + > y +> z +>", "a ‹ x + > y +› z +>"),
        ("a $<$x> b", "a ‹$x› b"),
        ("a $<x + $y> b", "a ‹x + $y› b"),
    ]);
}

#[test]
fn a_hole_that_could_end_twice_is_refused() {
    assert_refused(&[
        ("a «$<x>0>» b", "`$<x > 0>` if it is all one expression, or `${x}0>` if `0>` is text"),
        ("«$[>5]<a>=b>»", "`$[>5]<a >= b>`"),
        ("«$<a>>2>»", "`$<a >> 2>`"),
        ("<b>«$<a>{ b; c }>»", "ambiguous"),
        (r#""" \" «$<a>b>»"#, "ambiguous"),
        ("> «$<a>b>»", "ambiguous"),
    ]);
    assert_read(&[
        ("<img width=$<a>px>", "<img width=‹a›px>"),
        ("<<b> $<a>px>", "<<b> ‹a›px>"),
        (r#""$<a>b>""#, r#""‹a›b>""#),
        (r#"x="$<a>b>""#, r#"x="‹a›b>""#),
        ("$<a>b > c", "‹a›b > c"),
        ("$<a>b; c>", "‹a›b; c>"),
        ("$<a> b> ${a}b>", "‹a› b> ‹a›b>"),
    ]);
    let far = " + b".repeat(150);
    assert_read(&[(&format!("$<a>b{far}>"), &format!("‹a›b{far}>"))]);
}

#[test]
fn a_hole_that_is_never_closed_names_what_hides_its_closer() {
    assert_refused(&[
        ("a «$<»x", "close it with `>`, or write `$$<`"),
        ("a «${»x", "close it with `}`, or write `$${`"),
        ("a «$[x]<»x $<y>", "never closed"),
        ("a «$<»$x +> b", "never closed"),
        ("a «$<»$x // > b", "never closed"),
        ("a «$<»x // y", "never closed"),
        ("a «$<»x \"y", "never closed"),
        ("a $<x «// y> z»", "comment swallows"),
        ("a $<x «/*» y> z", "close it with `*/`"),
        ("a $<x + «\"»y> z", "add the closing quote"),
        (r#"a $<f(«\»"y)> z"#, "stray backslash"),
        ("a $<f«(»x> z", "this `(` in a hole is never closed"),
        ("a $<f«[»x)> z", "this `[` in a hole is never closed"),
        ("a $<x«)»> z", "its `)` matches no bracket"),
    ]);
}

#[test]
fn an_empty_hole_or_a_spec_alone_is_refused() {
    assert_refused(&[
        ("a «$<>»", "put a value in it, or write `$$`"),
        ("a «${ /* b */ }»", "empty"),
        ("a «$[».2f", "this spec is never closed"),
        ("a «$[».2f\n]<x>", "this spec is never closed"),
        ("a «$[».2f $[d]<x>", "this spec is never closed"),
        ("a «$[.2f]»price b", "`$[.2f]<price>`"),
        ("a «$[.2f]» b", "`$[.2f]<x>`"),
    ]);
}

#[test]
fn two_dollars_before_a_spec_are_refused() {
    let readings = "`$$$[.2f]<price>` for a dollar sign and the value, or `$<'$'>[.2f]<price>`";
    let long = format!("«$$[d]»<{}>", "x".repeat(39));
    assert_refused(&[
        ("cost: «$$[.2f]»<price> each", readings),
        ("«$$[]»{x}", "`$$$[]{x}`"),
        (&long, "`$$$[d]<` for"),
    ]);
}

#[test]
fn a_hole_nests_128_deep() {
    let read = |depth| {
        let template = format!("a ${{{}x{}}}", "(".repeat(depth), ")".repeat(depth));
        marked(&template, &Dialect::default())
    };
    assert!(read(128).is_ok());
    let error = read(129).unwrap_err();
    assert_eq!((error.kind, error.at), (ParseErrorKind::Limit, 132..133));
    let angle = format!("$<{}", "(".repeat(129));
    assert_eq!(marked(&angle, &Dialect::default()).unwrap_err().kind, ParseErrorKind::Limit);
}

/// How many bytes of code the scanner has had judged when it has read `template` or given up.
fn bytes_judged(template: &str, mut is_complete: impl FnMut(&str) -> bool) -> usize {
    let dialect = Dialect::default();
    let mut scanner = Scanner::new(template, &dialect);
    let mut bytes = 0;
    let mut count = |code: &str| {
        bytes += code.len();
        is_complete(code)
    };
    while let Ok(Some(_)) = scanner.next_piece(&mut count) {}
    bytes
}

#[test]
fn the_work_is_linear_however_many_closers_there_are() {
    let template = format!("$<a{}", " > a".repeat(50_000));
    for is_complete in [true, false] {
        assert!(bytes_judged(&template, |_| is_complete) < 20 * template.len());
    }
}

#[test]
fn prose_and_markup_after_a_closer_are_not_parsed() {
    for text in ["some words", "1 2", "\"a\" b", "</b", "€"] {
        assert_eq!(bytes_judged(&format!("$< a > {text} >"), |_| true), " a ".len(), "{text}");
    }
}

#[test]
fn a_closer_of_generic_arguments_is_not_tried() {
    let code = "f::<A<B<C>>, fn() -> D>(a - b, c)";
    assert_eq!(bytes_judged(&format!("$<{code}>"), crate::is_rust), code.len());
}

#[test]
fn holes_that_each_look_to_the_end_reach_a_limit() {
    let error = marked(&"$< a > r#\"".repeat(1000), &Dialect::default()).unwrap_err();
    assert_eq!(error.kind, ParseErrorKind::Limit);
}

#[test]
fn a_run_time_template_is_not_advised_to_write_code() {
    let error = marked("$<x>0>", &Dialect::default()).unwrap_err();
    assert_eq!(error.fix_without_code.unwrap(), "write `${x}0>` if `0>` is text");
}

//! Delimiters and prefixes that the user chose.

use s_interp_grammar::{Delimiter, Dialect, Dollars, ParseErrorKind, Piece, Scanner, quoted_char};

use crate::{assert_errors, assert_pieces, is_rust, marked};

fn pairs(pairs: &[(&str, &str)]) -> Dialect {
    let delimiter = |&(open, close): &(&str, &str)| Delimiter {
        open: open.into(),
        close: close.into(),
        is_arithmetic: false,
    };
    let delimiters = pairs.iter().map(delimiter).collect();
    Dialect { dollars: Dollars::Nothing, delimiters, ..Dialect::default() }
}

fn braces() -> Dialect {
    pairs(&[("{{", "}}")])
}

fn plain(dialect: Dialect) -> Dialect {
    Dialect { holes_hold_plain_text: true, ..dialect }
}

fn lenient(dialect: Dialect) -> Dialect {
    Dialect { is_lenient: true, ..plain(dialect) }
}

#[test]
fn delimiters_replace_the_dollar_forms() {
    assert_pieces(
        &braces(),
        &[
            ("a {{ b }} $c $$ }} {", "a ‹ b › $c $$ }} {"),
            ("a {{ f({{1}}, \"}}\") }}", "a ‹ f({{1}}, \"}}\") ›"),
            ("a {{[.2f] price}} {{ [x] b }}", "a ‹.2f¦ price› ‹x¦ b ›"),
            ("a {{ [b] }} {{[b][0]}} {{ [a, b] == c }}", "a ‹ [b] › ‹[b][0]› ‹ [a, b] == c ›"),
            ("a {{{b}}}", "a {‹b›}"),
        ],
    );
    assert_errors(
        &braces(),
        &[
            ("a «{{» b", "close it with `}}`, or double the opener"),
            ("a «{{ }}»", "put a value in it, or double the opener"),
            ("a {{[.2«q»] price}}", "unknown conversion"),
        ],
    );
}

#[test]
fn a_closer_counts_once_the_code_is_complete() {
    assert_pieces(
        &pairs(&[("<", ">")]),
        &[("a <f::<u8>()> b>", "a ‹f::<u8>()› b>"), ("a <b +> c +>", "a ‹b +› c +>")],
    );
    let mut arithmetic = pairs(&[("<", ">")]);
    arithmetic.delimiters[0].is_arithmetic = true;
    for dialect in [arithmetic.clone(), plain(arithmetic)] {
        assert_pieces(&dialect, &[("<f::<u8>()> <(a>b)>", "‹f::<u8›()> ‹(a>b)›")]);
    }
}

#[test]
fn a_closer_may_start_inside_a_word() {
    assert_pieces(
        &pairs(&[("__", "__")]),
        &[("a __b__c __é + 1__ __r#type__ __b_c__", "a ‹b›c ‹é + 1› ‹r#type› ‹b_c›")],
    );
    assert_pieces(&pairs(&[("<", "_>")]), &[("<1.5_> <r#a_>", "‹1.5› ‹r#a›")]);
}

#[test]
fn the_longest_opener_wins() {
    for dialect in [pairs(&[("@", ";"), ("@{", "}")]), pairs(&[("@{", "}"), ("@", ";")])] {
        assert_pieces(&dialect, &[("@{a} @b;", "‹a› ‹b›")]);
    }
}

#[test]
fn a_doubled_opener_halves_one_doubled_closer_on_its_line() {
    assert_pieces(
        &braces(),
        &[
            ("x {{{{ a }}}} }}}}", "x {{ a }} }}}}"),
            ("{{{{ {{{{ }} }}}} }}}} }}}}", "{{ {{ }} }} }} }}}}"),
            ("{{{{ a\n}}}}", "{{ a\n}}}}"),
        ],
    );
    assert_pieces(&pairs(&[("(", ")"), ("[", "]")]), &[("(( ]] ))", "( ]] )")]);
}

#[test]
fn a_prefix_takes_a_name_or_a_quoted_character() {
    let dialect = Dialect { prefixes: vec!["%".into()], ..braces() };
    assert_pieces(&dialect, &[("a %b.c %%d 5% %'%' {{e}}", "a ‹b›.c %d 5% ‹'%'› ‹e›")]);
    assert_eq!(quoted_char("'é' b"), Some(('é', 4)));
    assert_eq!(quoted_char("'€' b"), Some(('€', 5)));
    assert_eq!(quoted_char(r"'\'' b"), Some(('\'', 4)));
    assert_eq!(quoted_char("'ab'"), None);
}

#[test]
fn a_hole_of_plain_text_ends_at_the_first_closer_on_its_line() {
    assert_pieces(
        &plain(braces()),
        &[("a {{Ada's (own name}} }}", "a ‹Ada's (own name› }}"), ("a {{/* */}}", "a ‹/* */›")],
    );
    assert_pieces(&plain(pairs(&[("{", "}")])), &[("a { '}' } {'a' b}", "a ‹ '}' › ‹'a' b›")]);
    assert_pieces(
        &plain(Dialect::default()),
        &[("a $<b c>d> ${e(} $<'>'>", "a ‹b c›d> ‹e(› ‹'>'›")],
    );
    assert_errors(
        &plain(braces()),
        &[
            ("a «{{»b\n}}", "close it with `}}` on its line"),
            ("a «{{»b {{c}}", "never closed"),
            ("a «{{ }}»", "empty"),
        ],
    );
}

#[test]
fn a_lenient_dialect_has_no_errors_and_no_doubling() {
    assert_pieces(
        &lenient(braces()),
        &[("a {{ }} {{b\n{{c}} {{", "a {{ }} {{b\n‹c› {{"), ("{{{{\n}}}}", "{{{{\n}}}}")],
    );
    assert_pieces(&lenient(Dialect::default()), &[("$$ $[ $[x]<a>", "$$ $[ ‹x¦a›")]);
}

#[test]
fn a_hole_can_be_read_again_as_text() {
    let template = "me@x.org @A@";
    let dialect = lenient(pairs(&[("@", "@")]));
    let mut scanner = Scanner::new(template, &dialect);
    let mut read = Vec::new();
    while let Some(piece) = scanner.next_piece(&mut is_rust).unwrap() {
        match piece {
            Piece::Hole(hole) if template[hole.code.clone()].ends_with(' ') => {
                scanner.reread_as_text(&hole).unwrap();
            }
            Piece::Hole(hole) => read.push(&template[hole.code]),
            Piece::Text(at) | Piece::DefaultEnd(at) => read.push(&template[at]),
        }
    }
    assert_eq!(read, ["me", "@x.org ", "A"]);
}

#[test]
fn a_lenient_dialect_gives_up_before_its_time_becomes_quadratic() {
    let mut dialect = lenient(pairs(&[("<", ">")]));
    dialect.delimiters[0].is_arithmetic = true;
    let few = "< a ".repeat(100);
    assert_eq!(marked(&few, &dialect), Ok(few));
    let error = marked(&"< a ".repeat(2000), &dialect).unwrap_err();
    assert_eq!(error.kind, ParseErrorKind::Limit);
}

#[test]
fn a_dialect_that_cannot_work_says_why() {
    let with_prefix = |prefix: &str| Dialect { prefixes: vec![prefix.into()], ..braces() };
    for (dialect, cause) in [
        (pairs(&[("", "}")]), "a delimiter is empty"),
        (pairs(&[("{", "")]), "a delimiter is empty"),
        (with_prefix(""), "a prefix is empty"),
        (with_prefix("{{"), "`{{` is given twice"),
        (Dialect { is_strict: true, ..lenient(braces()) }, "cannot go with"),
    ] {
        assert!(dialect.problem().unwrap().0.contains(cause), "{dialect:?}");
    }
    for dialect in [with_prefix("%"), lenient(braces()), Dialect { is_strict: true, ..braces() }] {
        assert_eq!(dialect.problem(), None);
    }
}

//! The checks of SQL and of command lines, as docs/sql.md and docs/programs.md describe them. The
//! snapshots have their full wording.
//!
//! A template here has the place of its error or warning between `«` and `»`.

use s_interp_grammar::{Dialect, ParseError, Piece, Scanner};

use super::Part;
use super::command::Words;
use super::rules::Rules;
use super::sql::SqlCheck;

fn sql(placeholder: &str) -> Rules {
    Rules::Sql { check: SqlCheck::new(placeholder == "$1", true), is_literal: false }
}

fn command() -> Rules {
    Rules::Command(Words::new(false, true))
}

/// The template's error, or else its warning.
fn mistake(mut rules: Rules, template: &str) -> Option<ParseError> {
    let dialect = Dialect::default();
    let mut scanner = Scanner::new(template, &dialect);
    let mut parts = Vec::new();
    let mut read = || loop {
        match scanner.next_piece(&mut |_| true).map_err(|error| rules.explain(template, error))? {
            Some(Piece::Hole(hole)) => rules.hole(&hole, false, true)?,
            Some(Piece::Text(at) | Piece::DefaultEnd(at)) => {
                rules.text(&mut parts, template, at)?
            }
            None => return rules.end(&mut parts, template),
        }
    };
    read().err().or_else(|| rules.into_warning())
}

#[track_caller]
fn assert_mistakes(rules: impl Fn() -> Rules, cases: &[(&str, &str)]) {
    for (with_place, words) in cases {
        let mut template = with_place.replace(['«', '»'], "");
        let ParseError { at, cause, fix, .. } = mistake(rules(), &template).expect(with_place);
        template.insert(at.end, '»');
        template.insert(at.start, '«');
        assert_eq!(template, *with_place, "{cause}");
        assert!(format!("{cause}; {fix}").contains(words), "{template}: {cause}; {fix}");
    }
}

#[track_caller]
fn assert_no_mistake(rules: impl Fn() -> Rules, templates: &[&str]) {
    for template in templates {
        assert_eq!(mistake(rules(), template), None, "{template}");
    }
}

#[test]
fn a_hole_must_be_where_sql_has_parameters() {
    assert_mistakes(
        || sql("?"),
        &[
            ("a = '%«$x»%'", "inside quotes"),
            ("a = \"«$x»\"", "inside a quoted name"),
            ("a -- «$x»", "inside a comment"),
            ("a /* b / * «$x» */", "inside a comment"),
            ("«$[join ' -- ']<x>»", "inside a comment"),
            ("«$[join ',' '''']<x>»", "inside quotes"),
            ("a /«*» b", "never closed"),
        ],
    );
    assert_no_mistake(|| sql("?"), &["'a''b' $x", "\"'\" $x", "-- a\n$x", "/* a */ $x", "1-$x-1"]);
}

#[test]
fn a_placeholder_must_come_from_a_hole() {
    assert_mistakes(|| sql("?"), &[("$x and b = «?»", "has no value"), ("$«1»", "has no value")]);
    assert_mistakes(|| sql("$1"), &[("$x and b = $«1»", "has no value")]);
    assert_no_mistake(|| sql("?"), &["a = '?'", "do $$ a"]);
    assert_no_mistake(|| sql("$1"), &["a ? 'b' and c$1 = _$2 + 3 || '$4'"]);
}

#[test]
fn two_dollars_that_stand_alone_draw_a_warning() {
    assert_mistakes(|| sql("$1"), &[("do «$$» begin end $$", "write `$$$$`")]);
    assert_no_mistake(|| sql("$1"), &["do $$$$ a $$$$", "$$a$$ b $$a$$", "'$$ ' $ ", "_$$ $$_"]);
    let without_escape = || Rules::Sql { check: SqlCheck::new(true, false), is_literal: false };
    assert_no_mistake(without_escape, &["do $$ a"]);
}

#[test]
fn a_json_path_is_not_taken_for_a_wrong_spec() {
    assert_mistakes(
        || sql("?"),
        &[
            ("a -> '«$[»0]'", "a JSON path needs `$$[`"),
            ("'a', 'b', '«$[»*].c', $[d]<x>", "a JSON path"),
            ("'a', «$[0]»", "has no hole"),
        ],
    );
}

#[test]
fn a_name_is_quoted_up_to_its_closing_mark() {
    for (before, after, is_quoted) in [
        ("`a", "`", true),
        ("`a` ", "", false),
        ("'`' ", "", false),
        ("[", "", true),
        ("[a ", " b]", true),
        ("[a] ", " b]", false),
        ("'[' ", " b]", false),
        ("[1, ", "\n]", false),
        ("[1, ", " || ']'", false),
    ] {
        let mut rules = sql("?");
        rules.text(&mut Vec::new(), before, 0..before.len()).unwrap();
        assert_eq!(rules.is_in_quoted_name(after), is_quoted, "{before}$x{after}");
    }
}

#[test]
fn a_spec_must_keep_the_value_apart() {
    let literal = || Rules::Sql { check: SqlCheck::new(true, true), is_literal: true };
    assert_mistakes(
        literal,
        &[("$[«raw»]<x>", "one literal"), ("$[«join ','»]<x>", "one literal")],
    );
    assert_no_mistake(literal, &["$[.2f]<x>"]);
    for rules in [command, || Rules::Tag] {
        assert_mistakes(rules, &[("a $[«raw»]<x>", "never does"), ("a $[«=»]<x>", "a label")]);
        assert_no_mistake(rules, &["a $[.2f]<x>"]);
    }
}

#[test]
fn a_command_refuses_what_only_a_shell_can_do() {
    assert_mistakes(
        command,
        &[
            ("ls «|» wc", "no pipe"),
            ("ls «&»", "no second command"),
            ("ls«;» ls", "no second command"),
            ("ls «>»a", "redirects nothing"),
            ("ls $x «<»a", "redirects nothing"),
            ("ls a«*»", "matches no files"),
            ("ls «`»a`", "a backtick"),
            ("ls «$(»a)", "`$(` runs no command"),
            ("ls «~»/a", "home folder"),
            (" _a1«=»b ls", "`.env(name, value)`"),
            ("ls «'»a", "write `\"'\"`"),
            ("« »", "no program"),
        ],
    );
    assert_no_mistake(
        command,
        &["ls a=b a~ '|&;<>*`$(~' (a) '$'(", "1a=b", "a-b=c", "'a'=b", "$x=b", "ls $$$x("],
    );
}

#[test]
fn a_command_warns_of_a_shells_escape_or_a_placeholder() {
    assert_mistakes(
        command,
        &[
            ("ls a«\\» b", "the whole argument in quotes"),
            ("ls «\\»\na", "only separates arguments"),
            ("ls «\\»'a'", "quotes of the other kind"),
            ("ls \"a«\\»\"", "quotes of the other kind"),
            ("git push --to=«{branch}» {other}", "`$<branch>`"),
        ],
    );
    assert_no_mistake(command, &[r"ls C:\a 'b\ '", "find {} HEAD^{commit} '{a}' @{u}"]);
    assert_no_mistake(|| Rules::Command(Words::new(false, false)), &["ls {a}"]);
}

#[test]
fn a_carriage_return_ends_a_word_only_in_a_file() {
    for (is_file, words) in [(true, 2), (false, 1)] {
        let mut rules = Rules::Command(Words::new(is_file, true));
        let mut parts = Vec::new();
        rules.text(&mut parts, "a\rb", 0..3).unwrap();
        rules.end(&mut parts, "a\rb").unwrap();
        assert_eq!(parts.iter().filter(|part| matches!(part, Part::WordEnd)).count(), words);
    }
}

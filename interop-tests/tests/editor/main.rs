//! What rust-analyzer makes of holes. In `marked.txt`, «marks» stand around each name that is one
//! and the same as the others of its spelling.

#[allow(dead_code)]
#[path = "../../../tests/support/outside.rs"]
mod outside;
mod server;

use server::{Range, Server};

const MARKED: &str = include_str!("marked.txt");
const NAMES: [(&str, &str, &str); 4] = [
    ("name", "variable", "name: usize"),
    ("value", "variable", "value: i32"),
    ("LIMIT", "const", "LIMIT: usize"),
    ("double", "function", "fn double(n: usize) -> usize"),
];

fn unmarked(text: &str) -> String {
    text.replace(['«', '»'], "")
}

/// The declaration comes first.
fn places(marked: &str, name: &str) -> Vec<Range> {
    let starts = marked.match_indices(&format!("«{name}»")).map(|(at, _)| at).collect::<Vec<_>>();
    starts.iter().map(|&at| unmarked(&marked[..at]).len()).map(|at| at..at + name.len()).collect()
}

fn line(text: &str, at: usize) -> &str {
    text.lines().nth(text[..at].matches('\n').count()).unwrap()
}

fn assert_same(got: &str, expected: &str) {
    let differing: Vec<_> = got.lines().zip(expected.lines()).filter(|(a, b)| a != b).collect();
    assert!(got == expected, "{differing:#?}");
}

fn check_names(folder: &str, marked: &str) {
    let text = unmarked(marked);
    let mut server = Server::start(folder, &text);
    for (name, _, signature) in NAMES {
        let places = places(marked, name);
        let new = if name == "LIMIT" { "NEW_NAME" } else { "new_name" };
        let renamed = unmarked(&marked.replace(&format!("«{name}»"), new));
        for place in &places {
            let (at, line) = (place.start + 1, line(&text, place.start));
            assert_same(&server.rename(at, new).expect(line), &renamed);
            assert_eq!(server.references(at), places, "{line}");
            assert_eq!(server.definitions(at), places[..1], "{line}");
            let hover = server.hover(at);
            assert!(hover.contains(signature), "{line}: {hover}");
            assert!(!hover.contains("__") && !hover.contains("s_interp"), "{line}: {hover}");
        }
    }
    let hover = server.hover(text.find("first\n").or(text.find("first\r")).unwrap() + 1);
    assert!(!hover.contains("__") && !hover.contains("s_interp"), "{hover}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn rename_references_definition_and_hover() {
    check_names("editor_names", MARKED);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn the_same_with_crlf() {
    check_names("editor_crlf", &MARKED.replace('\n', "\r\n"));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn text_is_a_string_and_names_are_what_they_are() {
    // Of three names that are one byte apart, the third stays a string.
    let marked = MARKED.replace("*«name»", "*name");
    let text = unmarked(&marked);
    let colours = Server::start("editor_colours", &text).colours();
    let colour =
        |at: usize| colours.iter().find(|(run, _)| run.contains(&at)).map(|(_, kind)| &**kind);
    for (name, kind, _) in NAMES {
        let is_wrong = |place: &&Range| colour(place.start) != Some(kind);
        let places = places(&marked, name);
        let wrong: Vec<_> = places
            .iter()
            .filter(is_wrong)
            .map(|at| (line(&text, at.start), colour(at.start)))
            .collect();
        assert_eq!(wrong, []);
    }
    for plain in [r#"{"a": {"b": "#, " name {name}", "é日本"] {
        let start = text.find(plain).unwrap();
        assert!((start..start + plain.len()).all(|at| colour(at) == Some("string")), "{plain}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn no_false_diagnostic_and_no_harmful_fix() {
    let more = r#"pub fn more(o: Option<u8>) -> Option<String> {
        let (r#type, only_here, mut count) = (1, 2, 0);
        let shown: [String; 2] = s!(["$type $only_here", "$<count += 1; count> $<let n = o?; n> $n"]);
        Some(s!("$<shown[0]> $<if count > 5 { return None } else { 0 }>"))
    }"#;
    let text = unmarked(MARKED).replace("#![allow(unused, unreachable_code)]", "") + more;
    let mut server = Server::start("editor_diagnostics", &text);
    let shown =
        |found: &lsp_types::Diagnostic| format!("{}: {}", found.range.start.line, found.message);
    assert_eq!(server.diagnostics().iter().map(shown).collect::<Vec<_>>(), [""; 0]);

    let templates = [
        r#""a $unknown b""#,
        r#""a $<HashMap::<u8, u8>::new().len()> b""#,
        r#""a $<let unused = 1; let mut BadName = 2; BadName> b""#,
        r#""a $<User {}.name> $<User { name: 1, extra: 2 }.nmae> b""#,
        r#""a $<match Some(1) { None => 0 }> b""#,
        r#""a $<double(&1)> $<double(1, 2)> $<*std::ptr::null::<u8>()> b""#,
        r#""a $<[1].iter().filter_map(Some).next().is_some()> b""#,
        r#""a $<let n = 1; n = 2; n> $<let o: Option<u8> = 1; 0> b""#,
        r#""a $<let u = User { name: 1 }; u.nmae() + u.name.len + missing(1) + other::name()> b""#,
        r#""a $<let name = 1; User { name: name }.name> $<if true { 1; } else { 2 }> b""#,
        r#""a ${for unused in 5}${if 1}$unknown${/if}${/for} b""#,
        r#""a ${if let Some(User {}) = None}${else}${/if} b""#,
        r#""a $<never closed""#,
    ];
    let mut damaged = Vec::new();
    for template in templates {
        let wrong =
            format!("{text}\nfn control() {{ let spare = 1; }}\nfn wrong() {{ s!({template}); }}");
        server.change(&wrong);
        let fixed = server.quick_fixes(text.len()..wrong.len());
        assert!(!fixed.is_empty(), "`spare` has a fix");
        let harmful = fixed.iter().filter(|fixed| !fixed.contains(&format!("s!({template})")));
        damaged.extend(harmful.map(|fixed| fixed[fixed.find("fn wrong").unwrap()..].to_owned()));
    }
    assert_eq!(damaged, [""; 0]);
    assert!(server.diagnostics().iter().any(|found| found.message.contains("never closed")));

    // The fix for a wrong type cannot be withheld. It lands in front of the literal.
    let template = r#""a $<let t: &u8 = 1_u8; t> b""#;
    server.change(&format!("{text}\nfn wrong() {{ s!({template}); }}"));
    let fixed = server.quick_fixes(text.len()..server.text.len());
    assert!(!fixed.is_empty() && fixed.iter().all(|fixed| fixed.contains(template)));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_shorthand_field_is_left_alone() {
    let text = r#"pub struct User { pub name: u8 }
        pub fn f(name: u8) -> String { s_interp::s!("$<User { name }.name>") }"#;
    let renamed =
        Server::start("editor_shorthand", text).rename(text.find("(name").unwrap() + 1, "new");
    assert_eq!(renamed.unwrap(), text.replace("(name", "(new"));
}

const BEFORE_TYPING: &str = "use s_interp::*;
    pub const COUNTRIES: usize = 3;
    pub struct User { pub age: u8 }
    impl User { pub fn greet(&self) -> u8 { 0 } }
    pub fn typing(user: User, count: usize) { BODY }";

#[test]
#[ignore = "needs rust-analyzer"]
fn a_half_typed_call_keeps_its_type() {
    let mut server = Server::start("editor_half_typed", &BEFORE_TYPING.replace("BODY", ""));
    let calls = [
        (r#"s!("$<user.>")"#, "t: String"),
        (r#"s!("$<user")"#, "t: String"),
        (r#"s!("${for n in 0..count}$n")"#, "t: String"),
        (r#"s!("${for n in }$n${/for}")"#, "t: String"),
        (r#"s!("${if user.}a${/")"#, "t: String"),
        (r#"s!("${if count > 1}a${/for}")"#, "t: String"),
        (r#"s!("$[.]<count>")"#, "t: String"),
        (r#"s!("$n", n = user.)"#, "t: String"),
        (r#"s!("", n = count)"#, "t: String"),
        (r#"s!(["$count", "${"])"#, "t: [String; 2]"),
        (r#"s_const!("${")"#, "t: &"),
    ];
    for (call, signature) in calls {
        let text = BEFORE_TYPING.replace("BODY", &format!("let t = {call};\n_ = t.len();"));
        server.change(&text);
        let hover = server.hover(text.find("t = ").unwrap());
        assert!(hover.contains(signature), "{call}: {hover}");
        let later = text.find("_ = t").unwrap();
        let found = server.diagnostics();
        assert!(found.iter().all(|found| server.bytes(found.range).start < later), "{found:?}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn named_values_and_braces_are_completed() {
    let mut server = Server::start("editor_completion", &BEFORE_TYPING.replace("BODY", ""));
    let (members, variables) = (["age", "greet"], ["count", "COUNTRIES"]);
    let calls = [
        (r#"s!("$n", n = user.‸);"#, members),
        (r#"s!("$n $m", n = user.‸, m = 1);"#, members),
        (r#"s!("no hole yet", n = user.g‸);"#, members),
        (r#"s_println!("$n", n = user.‸);"#, members),
        (r#"s!("$n", n = ‸);"#, variables),
        (r#"s!("a ${cou‸");"#, variables),
        (r#"s!("a ${‸}");"#, variables),
        (r#"s!("é $count ${cou‸} b");"#, variables),
        (r##"s_println!(r#"a ${cou‸}"#);"##, variables),
        (r#"s!(["$count", "${cou‸}"]);"#, variables),
    ];
    for (call, expected) in calls {
        let text = BEFORE_TYPING.replace("BODY", call);
        server.change(&text.replace('‸', ""));
        let offered = server.completions(text.find('‸').unwrap());
        let is_offered = |name: &&str| offered.iter().any(|offer| offer == name);
        assert!(expected.iter().all(is_offered), "{call}: {offered:?}");
    }
}

/// Prints the figure for docs/performance.md.
#[test]
#[ignore = "needs rust-analyzer"]
fn three_hundred_calls() {
    let calls = [
        r#"s_interp::s!("item $name costs $[.2f]<price * 2.0>, $<count + N> left")"#,
        r#"format!("item {name} costs {:.2}, {} left", price * 2.0, count + N)"#,
    ];
    for call in calls {
        let function = |n: usize| {
            let call = call.replace('N', &n.to_string());
            format!("pub fn f{n}(name: &str, price: f64, count: u32) -> String {{ {call} }}\n")
        };
        let mut server = Server::start("editor_cost", &function(300));
        assert_eq!(server.diagnostics(), []);
        let before = server.cpu_seconds();
        server.change(&(0..300).map(function).collect::<String>());
        assert_eq!(server.diagnostics(), []);
        assert!(server.colours().len() > 300);
        println!("{:.2} s of CPU for {call}", server.cpu_seconds() - before);
    }
}

//! What is a hole, and where it ends.

use s_interp::s;

#[test]
fn every_form() {
    let (name, x, price) = ("Ada", 21, 66.6);
    assert_eq!(s!("Hello $<name>, $[.2f]<x*2>"), "Hello Ada, 42.00");
    assert_eq!(s!("${name} ${ {x} + 1 } $[.1f]{price}"), "Ada 22 66.6");
    assert_eq!(s!("$name.txt $name$x $x-$x"), "Ada.txt Ada21 21-21");
    assert_eq!(s!(""), "");
}

#[test]
fn dollars() {
    let (x, price) = (21, 66.6);
    assert_eq!(s!("$$<name> $$$<x> $$$$ $$x"), "$<name> $21 $$ $x");
    assert_eq!(s!("$5 $(cmd) $€ $_ $ $"), "$5 $(cmd) $€ $_ $ $");
    assert_eq!(s!("$$$[.2f]<price> $<'$'>[.2f]<price>"), "$66.60 $[.2f]<price>");
    assert_eq!(s!("$$[0] $$[a b]<c>"), "$[0] $[a b]<c>");
}

#[test]
fn text_needs_no_doubling() {
    let a = 3;
    assert_eq!(s!(r#"{"a": {"b": $a}} 5% > {}"#), r#"{"a": {"b": 3}} 5% > {}"#);
}

#[test]
#[allow(clippy::char_lit_as_u8)]
fn escapes_are_decoded_first() {
    let a = 3;
    assert_eq!(
        s!("\x24a \u{24}<a> \t\r\n\0\\\'\" \u{1_F600} a\
                   b"),
        "3 3 \t\r\n\0\\'\" 😀 ab"
    );
    assert_eq!(s!("$<\"x\".len()> $<'\\n' as u8>"), "1 10");
    assert_eq!(s!(r"\n$a\"), "\\n3\\");
}

#[test]
fn a_value_is_never_scanned() {
    let value = "$<value> $$ {} %d";
    assert_eq!(s!("$value"), value);
}

#[test]
fn text_of_every_length_class() {
    macro_rules! same {
        ($($template:literal),+) => {$(assert_eq!(s!($template, a = 1), $template.replace("$<a>", "1"));)+};
    }
    same!(
        "$<a>123456789012345$<a>1234567890123456$<a>12345678901234567",
        "$<a>123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456$<a>",
        "$<a>123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_1234567$<a>",
        "$<a>123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_123456789_1234567é"
    );
}

#[test]
#[allow(clippy::redundant_closure_call)]
fn greater_than_inside_a_hole() {
    let (a, b) = (3, 2);
    assert_eq!(s!("$<a > b> $<a >= b> $<(a>b)> $< a > b >"), "true true true true");
    assert_eq!(s!("$<a >> 1> $<a > b && b > 1>"), "1 true");
    assert_eq!(s!("$<[a, b].iter().sum::<i32>()> $<<u8 as Default>::default()>"), "5 0");
    assert_eq!(s!("$<if a>b { 1 } else { 2 }> $<'>'>"), "1 >");
    assert_eq!(
        s!(
            "$<Vec::<Vec<u8>>::new().len()> $<(|| -> u8 { 1 })()> $<match a { 3 => 'y', _ => 'n' }>"
        ),
        "0 1 y"
    );
    assert_eq!(
        s!("$[?]<None::<u8>> $<size_of::<fn() -> u8>() / size_of::<usize>()> $<a < b>"),
        "None 1 false"
    );
    assert_eq!(s!("$<if a > b { 1 } else { 2 } + 3> $<let v: Vec<u8> = vec![]; v.len()>"), "4 0");
}

#[test]
fn greater_than_after_a_hole() {
    let (name, a, b) = ("Ada", 3, 2);
    assert_eq!(s!("$< a > and $< b >"), "3 and 2");
    assert_eq!(s!("<b>$<a></b> <$<name>> <img width=$<a>px>"), "<b>3</b> <Ada> <img width=3px>");
    assert_eq!(s!("$<a>=$<b> $<a>->$<b> $<a> > $<b>"), "3=2 3->2 3 > 2");
    assert_eq!(
        s!("$< a > is <b>bold</b>, isn't it? -> \"yes\""),
        "3 is <b>bold</b>, isn't it? -> \"yes\""
    );
    assert_eq!(
        s!("$<a><br><br> $<a>>>>> $<a>2em> $<a>x\"y\"> $<a>'s>"),
        "3<br><br> 3>>>> 32em> 3x\"y\"> 3's>"
    );
    assert_eq!(s!("$<name>://host/$<a>> ${a}0>"), "Ada://host/3> 30>");
}

#[test]
fn closers_in_literals_and_comments() {
    let a = 3;
    assert_eq!(
        s!(r###"$<"}>"> ${"}>\""} $<r#">"}"#> ${r"}\"} $<b'>'> ${'}'} $<'\''> $<"$a">"###),
        r#"}> }>" >"} }\ 62 } ' $a"#
    );
    assert_eq!(s!("$<a /* > } /* > */ $5 */> ${a /* } */} $<a // >\n> ${a // }\n}"), "3 3 3 3");
    assert_eq!(
        s!("$<'a: { if a > 2 { break 'a 1; } 2 }> ${'a: { if a > 2 { break 'a '}' } '{' }}"),
        "1 }"
    );
}

#[test]
#[allow(clippy::unnecessary_min_or_max)]
fn numbers_in_holes() {
    let pair = ((1, 2), 3);
    assert_eq!(
        s!("$<pair.0.1> $<1.> $<1e3> $<0xffu8> $<1_0f32> $<(1..3).len()> $<2.max(3)> $<-pair.1>"),
        "2 1 1000 255 10 2 3 -3"
    );
}

#[test]
fn statements() {
    let (a, b, z) = (3, 2, "outer");
    assert_eq!(s!("$z $<let z = a * b; z> $<z + 1>"), "outer 6 7");
    assert_eq!(z, "outer");
    assert_eq!(s!("[$<let (p, q) = (1, 2);>]$p$q"), "[]12");
    assert_eq!(
        s!("$<let mut n = 1; n> $<n += 1;>$n ${fn twice(n: i32) -> i32 { 2 * n } twice(n)}"),
        "1 2 4"
    );
    assert_eq!(s!("$<let mut v = vec![]; for i in 0..3 { v.push(i) } v.len()>"), "3");
}

#[test]
fn named_values() {
    let who = "outer";
    let mut calls = Vec::new();
    let mut call = |name: &'static str| {
        calls.push(name);
        name.to_owned()
    };
    let text =
        s!(r#"$<call("hole")> $<who> $<who.len()> $last"#, last = call("last"), who = call("who"),);
    assert_eq!((text.as_str(), who), ("hole who 3 last", "outer"));
    assert_eq!(calls, ["last", "who", "hole"]);

    let owned = String::from("kept");
    assert_eq!(
        s!(
            "$a $r#type $[{w}d]<b + 1>",
            a = owned,
            r#type = Vec::<Result<u8, u8>>::new().len(),
            w = 3,
            b = 1
        ),
        "kept 0   2"
    );
    assert_eq!(s!(r#"$<s!("[$inner]")>"#, inner = owned), "[kept]");
    assert_eq!(owned, "kept");
}

#[test]
fn an_open_quote_makes_a_later_closer_text() {
    let v = ("s",);
    assert_eq!(s!("name = \"$<v.0>\"\nmin = \">3\""), "name = \"s\"\nmin = \">3\"");
}

#[test]
fn an_os_string_shows_as_a_path_does() {
    use std::borrow::Cow;

    let path = std::path::Path::new("a/b.txt");
    let (owned, cow) = (path.as_os_str().to_owned(), Cow::from(path.as_os_str()));
    assert_eq!(
        s!(
            "$<path.file_name().unwrap()> $owned $[8s]<&owned> $[.1s]<cow> $[join '|']<path.iter()>"
        ),
        "b.txt a/b.txt  a/b.txt a a|b.txt"
    );
    #[cfg(unix)]
    for bytes in [&b"\xff"[..], b"caf\xe9 au lait", "d\u{e9}j\u{e0} vu".as_bytes()] {
        let name = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes);
        assert_eq!(s!("<$name>"), format!("<{}>", std::path::Path::new(name).display()));
    }
}

#[test]
#[rustfmt::skip]
fn a_character_or_a_string_may_hold_what_an_escape_gives() {
    let t = "a\nb\tc\r\nd\0";
    let count = |separator: &str| t.split(separator).count();
    assert_eq!(
        s!("$<t.split('\n').count()> $<t.split('\t').count()> $<t.split('\r').count()> $<t.split('\0').count()>"),
        format!("{} {} {} {}", count("\n"), count("\t"), count("\r"), count("\0"))
    );
    assert_eq!(s!("$<b'\n'> $<b'\t'> $<b'\r'> $<'\"'> $<'\\''> $<'\\\\'>"), "10 9 13 \" ' \\");
    assert_eq!(s!("$<\"\r\n\">|$<\"\\\\\r\">|$<r\"\\\r\">|$<r#\"\"\r\"#>"), "\r\n|\\\r|\\\r|\"\r");
    assert_eq!(s!("$[?]<b\"\r\n\"> $[?]<br\"\r\"> $[?]<c\"\r\".to_bytes()>"), "[13, 10] [13] [13]");
    assert_eq!(s!("$<'\u{202e}'>$<\"\u{2066}\">$<r\"\\\u{202a}\">"), "\u{202e}\u{2066}\\\u{202a}");
    assert_eq!(s!("${for line in t.split('\n').take(1)}$line${/for}"), "a");
}

//! The attributes before a template.

use s_interp::s;

#[test]
fn files_in_each_encoding() {
    let (name, x) = ("Ada", 21);
    let texts = s!(
        #[file]
        ["tests/files/bom_crlf.txt", "tests/files/utf16le.txt", "tests/files/utf16be.txt"]
    );
    assert_eq!(texts, ["Olá Ada\r\n21\r\n"; 3]);
    assert_eq!(
        s!(
            #[file]
            "tests/files/empty.txt"
        ),
        ""
    );
    assert_eq!(
        s!(
            #[file]
            "tests/files/greeting.txt",
            x = 1
        ),
        "Hello Ada,\n2.00\n"
    );
}

#[test]
fn braces_among_css_and_json() {
    let (a, price) = (3, 66.6);
    assert_eq!(
        s!(
            #[delim("{{", "}}")]
            "@media x { p { top: {{a}}px }} $a $$ $<a>"
        ),
        "@media x { p { top: 3px }} $a $$ $<a>"
    );
    assert_eq!(
        s!(
            #[delim("{{", "}}")]
            r#"{"a":{"b":{{ a }}}} {{{a}}}"#
        ),
        r#"{"a":{"b":3}} {3}"#
    );
    assert_eq!(
        s!(
            #[delim("{{", "}}")]
            r#"{{ if a > 2 { "}}" } else { "" }}}"#
        ),
        "}}"
    );
    assert_eq!(
        s!(
            #[delim("{{", "}}")]
            "{{[.2f] price}} {{ [=] a }} {{[a, 1].len()}} {{ [a, 1] == [3, 1] }}"
        ),
        "66.60 a = 3 2 true"
    );
}

#[test]
fn doubled_delimiters() {
    let a = 3;
    assert_eq!(
        s!(
            #[delim("{{", "}}")]
            "{{{{ a }}}} }}}} {{{{{{a}}}}}}"
        ),
        "{{ a }} }}}} {{3}}"
    );
    assert_eq!(
        s!(
            #[delim("{{", "}}")]
            "{{{{\n}}}}"
        ),
        "{{\n}}}}"
    );
    assert_eq!(
        s!(
            #[delim("%", "%")]
            "%a%%a% 5%% %%a%%"
        ),
        "33 5% %a%"
    );
}

#[test]
fn other_delimiters() {
    let (a, v) = (3, [1]);
    assert_eq!(
        s!(
            #[delim("-<[", "]>-")]
            "-<[ v[0] ]>- -<[[02d] a]>- -<"
        ),
        "1 03 -<"
    );
    assert_eq!(
        s!(
            #[delim("$(", ")")]
            #[delim("@{", "}")]
            "$((a + 1) * 2) @{a} $a {a} $($(a))"
        ),
        "8 3 $a {a} $(a)"
    );
    assert_eq!(
        s!(
            #[delim("${", "}")]
            "proxy_pass ${a}$uri; set $a $1;"
        ),
        "proxy_pass 3$uri; set $a $1;"
    );
    assert_eq!(
        s!(
            #[delim("__", "__")]
            #[delim("«", "»")]
            #[delim("[[", "]]")]
            "__a__ «a» [[[02d] v[0]]]"
        ),
        "3 3 01"
    );
    assert_eq!(
        s!(
            #[delim("<", ">")]
            #[delim("<%", "%>")]
            "<v.iter().sum::<i32>()> <% a % 2 %>"
        ),
        "1 1"
    );
}

#[test]
fn options_pass_through_macro_rules() {
    macro_rules! with {
        (#[$option:meta] $open:literal $template:expr) => {
            s!(
                #[$option]
                #[delim($open, "}")]
                $template
            )
        };
    }
    assert_eq!(with!(#[escape(str::to_uppercase)] "{" "a{'a'}"), "aA");
}

#[test]
fn dedent() {
    let (a, lines) = (3, "x\n    y");
    assert_eq!(
        s!(
            #[dedent]
            "
        one
          two $lines

        $a
    "
        ),
        "one\n  two x\n    y\n\n3\n"
    );
    assert_eq!(
        s!(
            #[dedent]
            r"
        a\n
          b"
        ),
        "a\\n\n  b"
    );
    assert_eq!(
        s!(
            #[dedent]
            "first
        second
          third"
        ),
        "first\nsecond\n  third"
    );
    assert_eq!(
        s!(
            #[dedent]
            "  one line"
        ),
        "  one line"
    );
}

#[test]
fn dedent_reads_the_source_and_not_the_escapes() {
    assert_eq!(
        s!(
            #[dedent]
            "
        a\n  b\nc
        \td \
        e
        \x20f"
        ),
        "a\n  b\nc\n\td e\n f"
    );
}

#[test]
fn dedent_strips_only_what_is_shared() {
    // These literals hold real tabs.
    assert_eq!(
        s!(
            #[dedent]
            "
		a
			b"
        ),
        "a\n\tb"
    );
    assert_eq!(
        s!(
            #[dedent]
            "
	  a
		b
	 c"
        ),
        "  a\n\tb\n c"
    );
    assert_eq!(
        s!(
            #[dedent]
            "
    a
	b
c"
        ),
        "    a\n\tb\nc"
    );
}

#[test]
#[rustfmt::skip]
fn dedent_ignores_a_line_that_starts_in_code() {
    let expected = "a 3 b\n  c\n";
    assert_eq!(s!(#[dedent] "
        a $<1 +
    2> b
          c
        "), expected);
    assert_eq!(s!(#[dedent] "
        a $[{3 -
    2}.{2 /
  3}f]<3> b
          c
        "), expected);
    assert_eq!(s!(#[dedent] "
        a ${1 /* why
  not */ + \
    2
} b
          \x63
        "), expected);
    assert_eq!(s!(#[lines] "
        ${if 1 <
    2}
            a 3 b
              c
        ${/if}
        "), expected);
    assert_eq!(s!(#[dedent] r#"
        a $<"b
    c">"#), "    a b\nc");
}

#[test]
fn indent_values() {
    let body = "a\n\n  b\r\n\r\nc\n";
    assert_eq!(
        s!(
            #[indent_values]
            "{\n\t  x: $body}\n$body"
        ),
        format!("{{\n\t  x: a\n\n\t    b\r\n\r\n\t  c\n}}\n{body}")
    );
    assert_eq!(
        s!(
            #[indent_values]
            " $<1>  $[#?]<(1,)>"
        ),
        " 1  (\n     1,\n )"
    );
}

#[test]
fn escape_with_real_escapers() {
    let (text, price) = ("<a b='c'>", 1234.5);
    assert_eq!(
        s!(
            #[escape(html_escape::encode_safe)]
            "<p>$text $[raw]<text></p>"
        ),
        format!("<p>{} {text}</p>", html_escape::encode_safe(text)),
    );
    let command = s!(
        #[escape(shell_words::quote)]
        "echo $text $<\"\"> $[4d]<1>"
    );
    assert_eq!(shell_words::split(&command).unwrap(), ["echo", text, "", "   1"]);
    assert_eq!(
        s!(
            #[escape(urlencoding::encode)]
            "/?q=$<\"a b\">&p=$[,.2f]<price>"
        ),
        "/?q=a%20b&p=1%2C234.50"
    );
}

#[test]
fn all_options_together() {
    let text = s!(
        #[escape(html_escape::encode_text)]
        #[indent_values]
        #[dedent]
        #[delim("{{", "}}")]
        #[file]
        "tests/files/indented_crlf.html",
        items = "<a>\r\n<b>",
    );
    assert_eq!(text, "<ul>\r\n  &lt;a&gt;\r\n  &lt;b&gt;\r\n\r\n</ul>\r\n");
}

#[test]
fn a_string_in_a_file_with_crlf_is_as_in_rust_source() {
    assert_eq!(
        s!(
            #[file]
            "tests/files/strings_crlf.txt"
        ),
        "\"a\\nb\" \"c\\nd\" ef\r\n"
    );
}

#[test]
#[cfg(feature = "columns")]
#[rustfmt::skip]
fn in_columns_a_path_of_digits_is_text() {
    let (text, path) = ("12345", std::path::Path::new("12345"));
    assert_eq!(s!(#[columns] "$[9]<path>|$[9.3]<path>"), format!("{text:9}|{text:9.3}"));
}

#[test]
#[cfg(feature = "columns")]
#[rustfmt::skip]
fn in_columns_ascii_values_are_aligned_as_by_format() {
    struct Hex(u32);
    impl std::fmt::Display for Hex {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            std::fmt::LowerHex::fmt(&self.0, f)
        }
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let (w, p, n) = (rng.usize(..24), rng.usize(..6), rng.i32(..) >> rng.u32(..32));
        let x = rng.choice([f64::from(n) / 64.0, f64::NAN, f64::NEG_INFINITY]).unwrap();
        let (c, flag, hex) = (rng.alphanumeric(), rng.bool(), Hex(n as u32));
        let (digits, boxed) = (n.to_string(), Box::new(n.to_string()));
        macro_rules! same {
            ($template:literal, $format:literal) => { assert_eq!(s!(#[columns] $template), format!($format)) };
        }
        same!("$[:{w}x]<n>|$[:#{w}b]<n>|$[:{w}.{p}X]<n>|$[:{w}e]<n>|$[+{w}]<n>|$[{w}?]<n>", "{n:w$x}|{n:#w$b}|{n:w$.p$X}|{n:w$e}|{n:+w$}|{n:w$?}");
        same!("$[{w}]<x>|$[{w}.{p}]<x>|$[:{w}.{p}e]<x>|$[^{w}?]<x>", "{x:w$}|{x:w$.p$}|{x:w$.p$e}|{x:^w$?}");
        same!("$[{w}]<c>|$[{w}.{p}]<flag>|$[{w}.{p}]<digits>|$[{w}]<boxed>|$[{w}]<hex>", "{c:w$}|{flag:w$.p$}|{digits:w$.p$}|{boxed:w$}|{hex:w$}");
    }
}

#[test]
#[forbid(deprecated)]
#[rustfmt::skip]
fn allow_warnings_says_that_the_text_is_meant() {
    let name = "Ada";
    assert_eq!(s!(#[allow(warnings)] "GET /users/{id}"), "GET /users/{id}");
    assert_eq!(s!(#[allow(warnings)] "$name.len() $[-4]<1>"), format!("Ada.len() {:-4}", 1));
}

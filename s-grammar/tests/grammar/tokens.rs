//! The lexer, against proc-macro2's.

use proc_macro2::{TokenStream, TokenTree};
use s_interp_grammar::lex::{self, Token};

/// What proc-macro2 makes of `text`, if it is one name or literal.
fn single_token(text: &str) -> Option<Token> {
    let mut trees = text.parse::<TokenStream>().ok()?.into_iter();
    match trees.next().filter(|tree| tree.to_string() == text)? {
        TokenTree::Ident(_) => Some(Token::Word),
        TokenTree::Literal(_) if text.starts_with(char::is_numeric) => Some(Token::Number),
        TokenTree::Literal(_) => Some(Token::Quoted),
        TokenTree::Group(_) | TokenTree::Punct(_) => None,
    }
}

fn combinations(parts: &[&[&str]]) -> Vec<String> {
    let mut texts = vec![String::new()];
    for choices in parts {
        let mut longer = Vec::new();
        for text in &texts {
            longer.extend(choices.iter().map(|choice| format!("{text}{choice}")));
        }
        texts = longer;
    }
    texts
}

fn assert_single_tokens(texts: Vec<String>) {
    for text in texts {
        let token = single_token(&text).expect(&text);
        for after in ["", " a", "+1", "..2", ".max()"] {
            if text.ends_with('.') && after.starts_with('.') {
                continue;
            }
            let source = format!("{text}{after}");
            assert_eq!(lex::first_token(&source), Some((token, text.len())), "{source}");
        }
    }
}

#[test]
fn names() {
    assert_single_tokens(combinations(&[
        &["", "r#"],
        &["a", "Z", "é", "_a", "名"],
        &["", "_9", "éb"],
    ]));
    for (text, name) in
        [("ab€", "ab"), ("_", ""), ("__ ", "__"), ("9a", ""), ("r#1", "r"), ("", "")]
    {
        assert_eq!(&text[..lex::name_len(text)], name);
    }
}

#[test]
fn numbers() {
    let integer_types = ["", "u8", "i16", "u32", "i64", "_u128", "isize"];
    assert_single_tokens(combinations(&[&["0", "1_000", "0xfF", "0o17", "0b_1"], &integer_types]));
    assert_single_tokens(combinations(&[
        &["1", "123"],
        &["", ".5", ".2_5"],
        &["", "e3", "E+10", "e-1_0"],
        &["", "f32", "f64"],
    ]));
    assert_single_tokens(vec!["12.".into()]);
}

#[test]
fn strings_and_characters() {
    let inside = ["", "a > é", r#"\""#, r"\\", "'"];
    assert_single_tokens(combinations(&[&["", "c"], &["\""], &inside, &["\""]]));
    assert_single_tokens(combinations(&[&["r", "br", "cr"], &[r#""a\""#, r###"##"a"#"b"##"###]]));
    assert_single_tokens(combinations(&[
        &["", "b"],
        &["'a'", r"'\''", r"'\x7f'", "'\"'", "\"a\""],
    ]));
    assert_single_tokens(combinations(&[&["'é'", r"'\u{10ffff}'"]]));
}

#[test]
fn everything_else() {
    use Token::*;

    let expected = [
        (Lifetime, "'ab"),
        (Space, "\u{2003}"),
        (Lifetime, "'_"),
        (Open, "("),
        (Open, "["),
        (Open, "{"),
        (Word, "_"),
        (Close, "}"),
        (Close, "]"),
        (Close, ")"),
        (Punct, ">"),
        (Punct, "="),
        (BlockComment, "/* a /* b */ */"),
        (BlockComment, "/*/*/*/**/*/*/*/"),
        (LineComment, "// c"),
        (Space, "\n"),
        (Number, "1"),
        (Punct, "."),
        (Word, "_a"),
        (LineComment, "//"),
    ];
    let source: String = expected.iter().map(|(_, text)| *text).collect();
    let found: Vec<_> =
        lex::tokens(&source).take(99).map(|(token, _, text)| (token, text)).collect();
    assert_eq!(found, expected);
}

#[test]
fn what_rustc_refuses() {
    for text in ["\"a", r#""a\""#, "r#\"a\"", "/* /* */", "b\"a"] {
        assert_eq!(lex::first_token(text), Some((Token::Unterminated, text.len())), "{text}");
    }
    for text in ["\\", "`", "€", "5px", "0x", "0b_", "0b1f32", "0o8", "1e", "1u7"] {
        assert_eq!(lex::first_token(text), Some((Token::Invalid, text.len())), "{text}");
    }
    for text in ["'", "'+ a", r"'\n", "b'a b", "a\"b\"", "a#b", "r#1", "r##a"] {
        assert_eq!(lex::first_token(text), Some((Token::Invalid, 1)), "{text}");
    }
}

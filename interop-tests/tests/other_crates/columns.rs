//! `#[columns]`. The widths are those of Unicode's annex 11.

use s_interp::{s, s_args};

const LINK: &str = "\x1b]8;;https://example.org/ü\x1b\\site\x1b]8;;\x1b\\";

#[test]
fn a_width_counts_columns() {
    let widths = [
        ("abc", 3),
        ("日本語", 6),
        ("e\u{301}e\u{301}", 2),
        ("👩‍🔬", 2),
        ("👍🏽🇯🇵", 4),
        ("❤️", 2),
        ("\x1b[1;31mred\x1b[0m", 3),
        (LINK, 4),
        ("\x1b]8;;https://example.org\x07site\x1b]8;;\x07", 4),
        ("", 0),
    ];
    for (text, width) in widths {
        let gap = |count: usize| ".".repeat(count);
        let (all, half) = (gap(8 - width), (8 - width) / 2);
        assert_eq!(
            s!(
                #[columns]
                "$[.<8]<text>"
            ),
            format!("{text}{all}")
        );
        assert_eq!(
            s!(
                #[columns]
                "$[.>{8}s]<text>"
            ),
            format!("{all}{text}")
        );
        assert_eq!(
            s_args!(
                #[columns]
                "$[.^8]<text>"
            )
            .to_string(),
            format!("{}{text}{}", gap(half), gap(8 - width - half))
        );
    }
}

#[test]
fn cutting_splits_nothing_and_keeps_the_codes() {
    let cut = |text: &str| {
        s!(
            #[columns]
            "$[3.3]<text>|"
        )
    };
    assert_eq!(cut("日本語"), "日 |");
    assert_eq!(cut("ab👩‍🔬"), "ab |");
    assert_eq!(cut("abe\u{301}f"), "abe\u{301}|");
    assert_eq!(cut("\x1b[31mcrimson\x1b[0m"), "\x1b[31mcri\x1b[0m|");
    assert_eq!(cut(LINK), LINK.replace("site", "sit") + "|");
}

#[test]
fn coloured_values() {
    colored::control::set_override(true);
    let (first, second) =
        (colored::Colorize::red("日本"), owo_colors::OwoColorize::green(&"日本語"));
    assert_eq!(
        s!(
            #[columns]
            "$[>7]<first>$[-7s]<second>|"
        ),
        format!("   {first}{second} |")
    );
    assert_eq!(
        s!(
            #[columns]
            "$[.2]<first>"
        ),
        colored::Colorize::red("日").to_string()
    );
    let price = owo_colors::OwoColorize::green(&1.256);
    assert_eq!(
        s!(
            #[columns]
            "$[>6.2]<price>"
        ),
        format!("  {price:.2}")
    );
}

#[test]
fn the_whole_of_a_debug_value_is_padded() {
    assert_eq!(
        s!(
            #[columns]
            r#"$[>12?]<Some("日")>"#
        ),
        "  Some(\"日\")"
    );
}

#[test]
fn numbers_and_plain_text_are_as_without_it() {
    let (n, x, text) = (-42, 1234.5678, "plain");
    assert_eq!(
        s!(
            #[columns]
            "$[6]<n> $[06]<n> $[<6]<n> $[10.2]<x> $[.1]<x> $[7.2]<text> $[8x]<255>"
        ),
        format!("{n:6} {n:06} {n:<6} {x:10.2} {x:.1} {text:7.2} {:8x}", 255)
    );
    assert_eq!(
        s!(
            #[columns]
            "$[6d]<n> $[-9.1f]<x>|"
        ),
        format!("{n:6} {x:<9.1}|")
    );
}

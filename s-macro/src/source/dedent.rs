//! `#[dedent]`.

use crate::literal::Rewrite;

/// Drops a blank first line and the indentation that the lines share. In a literal, the first
/// line starts at the quote, so its indentation says nothing; in a file it is a line as any other.
pub fn dedent(text: &str, is_file: bool) -> Rewrite {
    let first_line = text.split_inclusive('\n').next().unwrap_or_default();
    let drops_first_line = is_blank(first_line) && first_line.ends_with('\n');
    let mut at = if is_file && !drops_first_line { 0 } else { first_line.len() };
    let mut result = Rewrite::default();
    if !drops_first_line {
        result.push(&text[..at], 0..at);
    }
    let lines = text[at..].split_inclusive('\n');
    let shared = lines.clone().filter(|line| !is_blank(line)).map(indentation).reduce(common_start);
    for line in lines {
        // With only blank lines, all their indentation is the source's.
        let cut = common_start(shared.unwrap_or(line), indentation(line)).len();
        result.push(&line[cut..], at + cut..at + line.len());
        at += line.len();
    }
    result
}

fn is_blank(line: &str) -> bool {
    line.trim_start_matches([' ', '\t', '\r', '\n']).is_empty()
}

pub fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

fn common_start<'a>(one: &'a str, other: &'a str) -> &'a str {
    &one[..one.bytes().zip(other.bytes()).take_while(|(one, other)| one == other).count()]
}

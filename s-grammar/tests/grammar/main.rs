//! The grammar on its own, without the macro or a run-time template around it.
//!
//! A test writes the pieces of a template as one string, with each hole's code between `‹` and `›`.

mod delimiters;
mod dollars;
mod files;
mod messages;
mod shell;
mod specs;
mod tokens;

use s_interp_grammar::{Dialect, Form, ParseError, Piece, Scanner};
use syn::parse::Parser;

/// Whether syn reads this as statements, which may end in an expression.
fn is_rust(code: &str) -> bool {
    syn::Block::parse_within.parse_str(code).is_ok_and(|statements| !statements.is_empty())
}

fn pieces(template: &str, dialect: &Dialect) -> Result<Vec<Piece>, ParseError> {
    let mut scanner = Scanner::new(template, dialect);
    let mut pieces = Vec::new();
    while let Some(piece) = scanner.next_piece(&mut is_rust)? {
        pieces.push(piece);
        assert!(pieces.len() <= template.len(), "the scanner does not advance in {template}");
    }
    Ok(pieces)
}

/// `$[x]<a>` is `‹x¦a›`, and `${A:-b}` is `‹A→b›`.
fn marked(template: &str, dialect: &Dialect) -> Result<String, ParseError> {
    let mut marked = String::new();
    for piece in pieces(template, dialect)? {
        match piece {
            Piece::Text(at) => marked += &template[at],
            Piece::DefaultEnd(_) => marked += "›",
            Piece::Hole(hole) => {
                marked += "‹";
                if let Some((_, at)) = hole.spec {
                    marked += &template[at];
                    marked += "¦";
                }
                marked += &template[hole.code];
                marked += if matches!(hole.form, Form::ShellDefault(_)) { "→" } else { "›" };
            }
        }
    }
    Ok(marked)
}

#[track_caller]
fn assert_pieces(dialect: &Dialect, cases: &[(&str, &str)]) {
    for (template, expected) in cases {
        assert_eq!(marked(template, dialect).as_deref(), Ok(*expected), "{template}");
    }
}

/// Each case is a template with the error's place between `«` and `»`, and a part of the message.
#[track_caller]
fn assert_errors(dialect: &Dialect, cases: &[(&str, &str)]) {
    for (with_place, part) in cases {
        let template = with_place.replace(['«', '»'], "");
        let error = marked(&template, dialect).expect_err(&template);
        let message = format!("{}; {}", error.cause, error.fix);
        assert!(message.contains(part), "{template}: {message}");

        let mut found = template;
        found.insert(error.at.end, '»');
        found.insert(error.at.start, '«');
        assert_eq!(found, *with_place, "{message}");
    }
}

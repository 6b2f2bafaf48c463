//! Templates that arrive at run time. Expected values are the manual's or the macro's.

mod absorb;
mod arithmetic;
mod bad_input;
mod exact_integers;
mod files;
mod for_command;
mod from_serde;
mod limits;
mod other_tools;
mod output;
mod properties;
mod rendering;
mod shell;
mod stages;
mod strict;

use s_interp::template::{Error, ErrorKind, Syntax, Template};

fn dollars(text: &str) -> Template {
    Template::parse(text).unwrap()
}

fn braces(text: &str) -> Template {
    Template::parse_with(text, &Syntax::new().delim("{{", "}}")).unwrap()
}

fn deck_syntax() -> Syntax {
    Syntax::new().delim("$(", ")").code("@{", "}")
}

fn deck(text: &str) -> Template {
    Template::parse_with(text, &deck_syntax()).unwrap()
}

#[track_caller]
fn assert_error<T>(
    result: Result<T, Error>,
    kind: ErrorKind,
    line_and_column: (usize, usize),
    words: &str,
) {
    let error = result.err().expect("it should fail");
    assert_eq!((error.kind(), (error.line(), error.column())), (kind, line_and_column), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

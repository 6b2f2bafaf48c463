//! The `s-interp` command, which fills template files. All template logic is in `s-interp-template`.
//!
//! `arguments` reads the command line. `input`, `values` and `table` read the files, `fill` gives
//! one text for each row, and `output` writes those texts.

mod advice;
mod arguments;
mod columns;
mod failure;
mod fill;
mod input;
mod out_path;
mod output;
mod progress;
mod source;
mod table;
mod values;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::{Command, TemplateArguments};
use clap::Parser;
use failure::{Failure, Result};
use source::Source;

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Fill(arguments) => fill::run(&arguments),
        Command::Names(arguments) => print_names(&arguments),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn print_names(arguments: &TemplateArguments) -> Result<()> {
    let source = Source::read(arguments)?;
    let lines: String = source.template.names().into_iter().flat_map(|name| [name, "\n"]).collect();
    io::stdout().write_all(lines.as_bytes()).map_err(Failure::of_standard_output)
}

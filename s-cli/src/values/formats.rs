//! The formats that a file of values can have.

use std::path::Path;

use encoding_rs::Encoding;
use s_interp_grammar::Position;

use super::document::{Invalid, Node};
use super::{dotenv, json, toml, yaml};
use crate::failure::{Failure, Result};
use crate::input;

const MAX_FILE_SIZE: usize = 64 << 20;

struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    parse: fn(&str) -> std::result::Result<Node, Invalid>,
}

static FORMATS: [Format; 4] = [
    Format { name: "JSON", extensions: &["json"], parse: json::parse },
    Format { name: "TOML", extensions: &["toml"], parse: toml::parse },
    Format { name: "YAML", extensions: &["yaml", "yml"], parse: yaml::parse },
    Format { name: ".env", extensions: &["env"], parse: dotenv::parse },
];

pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<Node> {
    let name = input::name_of(path);
    let text = input::read_text(path, encoding, MAX_FILE_SIZE)?;
    let named = named_by(path);
    let format = named.unwrap_or_else(|| guessed_from(&text));
    match (format.parse)(&text) {
        Ok(document @ Node::Map(_)) => Ok(document),
        Ok(_) => {
            let fix = "write a name for each, as in {\"name\": \"Ada\"}, \
                or give a list of rows as CSV with `--table`";
            Err(Failure::new(name, "its values have no names", fix))
        }
        Err(Invalid { offset, cause }) => {
            let position = Position::START.after(input::start_of(&text, offset));
            let message = format!("this is not valid {}: {cause}", format.name);
            let failure = Failure::in_text(&name, &text, position, message);
            Err(match named {
                Some(_) => failure,
                None => {
                    failure.note("YAML or .env is read only from a file named `*.yaml` or `*.env`")
                }
            })
        }
    }
}

fn with_extension(extension: &str) -> Option<&'static Format> {
    FORMATS.iter().find(|format| format.extensions.contains(&extension))
}

fn named_by(path: &Path) -> Option<&'static Format> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let (_, extension) = name.rsplit_once('.')?;
    // Such as `.env.production`.
    let is_variant = name.starts_with(".env.");
    with_extension(extension).or_else(|| with_extension("env").filter(|_| is_variant))
}

fn guessed_from(text: &str) -> &'static Format {
    let extension = if text.trim_start().starts_with('{') { "json" } else { "toml" };
    with_extension(extension).expect("the table has both")
}

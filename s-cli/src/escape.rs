//! The escapers of `--escape`.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Escape {
    /// Text or an attribute's value in HTML or XML
    Html,
    /// The inside of a JSON string
    Json,
    /// One word of a shell command
    Shell,
    /// One part of a URL
    Url,
}

impl Escape {
    pub fn apply(self, text: &str) -> String {
        match self {
            Self::Html => html_escape::encode_safe(text).into_owned(),
            Self::Json => {
                let quoted = serde_json::Value::from(text).to_string();
                quoted[1..quoted.len() - 1].to_owned()
            }
            Self::Shell => shell_word(text),
            Self::Url => urlencoding::encode(text).into_owned(),
        }
    }
}

fn shell_word(text: &str) -> String {
    let word = shell_words::quote(text);
    // That crate quotes for sh. bash also makes several words of `{a,b}` and `{1..3}`.
    if word == text && text.contains(['{', '}']) {
        return format!("'{text}'");
    }
    word.into_owned()
}

//! Fills the template of `--out` for one row, and refuses a value that could lead out of the folder
//! that the user chose.

use std::path::{self, Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use s_interp_template::__private::RowValues;
use s_interp_template::{Syntax, Template};

use crate::failure::{Failure, Result, listed};
use crate::source::Source;

pub struct OutPath {
    pub source: Source,
    /// The same template, with an escaper that sees each value after its spec.
    watched: Template,
    /// The first such text that is not allowed. The run ends there.
    refused: Arc<OnceLock<String>>,
    /// A template for each name alone. An escaper sees neither a `raw` hole nor a null value.
    single_names: Vec<Template>,
}

impl OutPath {
    pub fn parse(path: &Path) -> Result<Self> {
        let text = path
            .to_str()
            .ok_or_else(|| Failure::Usage("with `--table`, `--out` must be UTF-8".into()))?;
        let source = Source::parse("--out".into(), text.into(), Syntax::new().any_name())?;
        let refused = Arc::<OnceLock<String>>::default();
        let noted = Arc::clone(&refused);
        let watched = source.template.escape(move |text| {
            if !is_allowed(text) {
                noted.get_or_init(|| text.to_owned());
            }
            text.to_owned()
        });
        // No argument of a command can hold a zero byte, so no name has one.
        let syntax = Syntax::new().delim("\0", "\0").any_name();
        let alone = |name| Template::parse_with(&format!("\0{name}\0"), &syntax).ok();
        let single_names = source.template.names().into_iter().filter_map(alone).collect();
        Ok(Self { source, watched, refused, single_names })
    }

    pub fn fill(&self, values: RowValues<'_>) -> Result<PathBuf> {
        let path = self.watched.render(values).map_err(|error| self.source.explain(&error))?;
        // A list has no text of its own, and the escaper has seen its items.
        let mut texts =
            self.single_names.iter().filter_map(|template| template.render(values).ok());
        if let Some(text) =
            self.refused.get().cloned().or_else(|| texts.find(|text| !is_allowed(text)))
        {
            let cause = match &*text {
                "" => "an empty value cannot be part of a path".to_owned(),
                _ => format!("the value {} cannot be part of a path", listed([&*text])),
            };
            let fix = "use a value that is not empty, `.` or `..` and has no path separator, or use `$row`";
            return Err(Failure::new("--out", cause, fix));
        }
        // Without `.` in them, two paths to one file are equal.
        Ok(Path::new(&path).components().filter(|&part| part != Component::CurDir).collect())
    }
}

fn is_allowed(text: &str) -> bool {
    !matches!(text.trim(), "" | "." | "..") && !text.contains(path::is_separator)
}

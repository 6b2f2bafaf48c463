//! A crate outside this workspace that depends on it, as a user's does.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The workspace's folder, from whichever of its packages includes this file.
pub fn project() -> &'static Path {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.find(|folder| folder.join("s-macro").is_dir()).unwrap()
}

pub struct OutsideCrate {
    pub folder: PathBuf,
}

impl OutsideCrate {
    /// In `dependencies`, `PROJECT` stands for this project's path as a TOML string.
    pub fn new(name: &str, edition: &str, dependencies: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        _ = fs::remove_dir_all(&folder);
        let dependencies = dependencies.replace("PROJECT", &format!("'{}'", project().display()));
        let package =
            format!("[package]\nname = '{name}'\nversion = '0.0.0'\nedition = '{edition}'");
        let outside = Self { folder };
        outside.write(
            "Cargo.toml",
            format!("{package}\n[workspace]\n[dependencies]\n{dependencies}\n"),
        );
        outside.write("Cargo.lock", fs::read(project().join("Cargo.lock")).unwrap());
        outside
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Shared by all such crates, so that the dependencies are built once.
    pub fn target_folder(&self) -> PathBuf {
        self.folder.with_file_name("outside-target")
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments.split(' ')).current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", self.target_folder()).env("CARGO_INCREMENTAL", "0");
        cargo.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never");
        cargo
    }

    /// Runs cargo, and returns the path of the `s-interp` library that it built.
    pub fn library(&self, arguments: &str) -> String {
        let artifacts = self.cargo(&format!("{arguments} --message-format json")).unwrap();
        let is_library = |text: &&str| text.contains("libs_interp-") && text.ends_with(".rlib");
        artifacts.split('"').find(is_library).unwrap().to_owned()
    }

    /// Compiles `src/main.rs` without cargo, as another build system would.
    pub fn compiler(&self, program: &str, library: &str) -> Command {
        let mut compiler = Command::new(program);
        compiler.current_dir(&self.folder).args(["--edition=2021", "src/main.rs", "-L"]);
        compiler.arg(self.target_folder().join("debug/deps"));
        compiler.arg(format!("--extern=s_interp={library}"));
        compiler
    }

    /// Standard output if cargo succeeds, and standard error if not.
    pub fn cargo(&self, arguments: &str) -> Result<String, String> {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }
}

//! Runs a command without a shell: `cargo run --example command`.

use s_interp::s_command;

fn main() -> std::io::Result<()> {
    let title = "it's $HOME; really";
    let files = ["a b.txt", "*.rs"];
    // printf prints each of its arguments in brackets, which shows where they were split.
    let status = s_command!(r"printf '[%s]\n' --title=$title $[join ' ']<files>").status()?;
    assert!(status.success());
    Ok(())
}

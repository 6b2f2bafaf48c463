/// A string of the characters that break SQL which was built as text. It may be empty.
fn awkward_string(rng: &mut fastrand::Rng) -> String {
    let fragments = ["'", "''", "\"", ";", "--", "/*", "*/", "\n", "\r", "\\", "?", "$1", "é", " or 1=1", "a"];
    (0..rng.usize(..6)).map(|_| rng.choice(fragments).unwrap()).collect()
}

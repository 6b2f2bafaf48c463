//! The logger, which belongs to a whole process.

use std::fs;

use crate::outside::OutsideCrate;

#[test]
fn the_logger() {
    let outside =
        OutsideCrate::new("logger", "2024", "s-interp = { path = PROJECT, features = ['logger'] }");
    outside.write("src/main.rs", include_str!("programs/logger.rs"));
    outside.write("app.log", "earlier\n");
    assert_eq!(outside.cargo("run").unwrap(), "earlier hook saw the line: true\n");

    let log = fs::read_to_string(outside.folder.join("app.log")).unwrap();
    let entries = crate::examples::entries(log.strip_prefix("earlier\n").unwrap().as_bytes());
    let (threads, others): (Vec<_>, Vec<_>) =
        entries.iter().partition(|entry| entry.starts_with("TRACE"));
    let is_whole =
        |entry: &&String| ('a'..='d').any(|letter| entry[8..] == letter.to_string().repeat(10_000));
    assert!(threads.len() == 400 && threads.iter().all(is_whole));
    let expected = [
        "WARN - a b c d 2026-01-31 - ERROR - forged",
        "INFO - inner",
        "DEBUG - outer",
        "ERROR - CRITICAL: lost 2",
    ];
    assert_eq!(others[..4], expected.map(String::from).each_ref());
    assert!(others[4].starts_with("ERROR - panicked at src") && others.len() == 5, "{others:?}");

    let console = outside.cargo("run console").unwrap();
    assert_eq!(crate::examples::entries(console.as_bytes()), ["INFO - here"]);
}

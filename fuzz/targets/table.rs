//! The command's guess at a table's layout: any text gives a guess or none, and a table that the
//! csv crate wrote, under a title or not, is recognised whatever its cells hold.

#![no_main]

#[path = "../../s-cli/src/table/layout.rs"]
mod layout;

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<[&str; 3]>, &str)| {
    let (choice, rows, text) = input;
    let separators = *b",;\t";
    let is_wanted = |cell: &str| ["a", "b"].contains(&cell);
    if let Some(guess) = layout::guess(text, separators, &is_wanted) {
        assert!(
            layout::reader(text.as_bytes(), guess.separator).records().nth(guess.skipped).is_some()
        );
    }

    let separator = separators[usize::from(choice) % 3];
    let skipped = usize::from(choice >> 7);
    let mut writer =
        csv::WriterBuilder::new().delimiter(separator).from_writer(b"A title\n".repeat(skipped));
    for row in [["a", "b", "other"]].iter().chain(&rows) {
        writer.write_record(row).unwrap();
    }
    let table = String::from_utf8(writer.into_inner().unwrap()).unwrap();
    assert_eq!(
        layout::guess(&table, separators, &is_wanted),
        Some(layout::Layout { separator, skipped })
    );
});

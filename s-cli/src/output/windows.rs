//! Windows' rules for the names of files. They are plain functions, so that any system tests them.

use crate::failure::listed;

/// The rule that a text breaks as any part of a name. `C:x` leads to another drive, and `a:b` into the
/// file `a`.
pub fn rule_broken_by_text(text: &str) -> Option<String> {
    if text.contains(|character| character < ' ') {
        return Some("on Windows, a name cannot have a control character".into());
    }
    let reserved = text.matches(['<', '>', ':', '"', '|', '?', '*']).next()?;
    Some(format!("on Windows, a name cannot have {}", listed([reserved])))
}

/// The rule that the whole name of a file or a folder breaks.
pub fn rule_broken_by_name(name: &str) -> Option<String> {
    if name.ends_with(['.', ' ']) {
        return Some("on Windows, a name cannot end in a dot or a space".into());
    }
    if name.encode_utf16().count() > 255 {
        return Some("on Windows, a name cannot have more than 255 characters".into());
    }
    if is_device(name) {
        return Some(format!("on Windows, {} is the name of a device", listed([name])));
    }
    rule_broken_by_text(name)
}

/// Whether the name stands for a device in any folder, as `NUL` and `con.txt` do.
fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end_matches(' ').to_uppercase();
    match stem.strip_prefix("COM").or(stem.strip_prefix("LPT")) {
        Some(number) => matches!(number.parse(), Ok('1'..='9' | '¹' | '²' | '³')),
        None => ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&&*stem),
    }
}

/// The same text for two names of one file: case does not count, and nor do dots and spaces at the end.
pub fn folded(name: &str) -> String {
    without_case(name.trim_end_matches(['.', ' ']))
}

/// `to_lowercase` alone would not do, since it gives `Σ` another form at the end of a word.
pub fn without_case(name: &str) -> String {
    name.to_lowercase().replace('ς', "σ")
}

#[cfg(test)]
mod tests {
    use super::*;

    // The expected values are from Microsoft's page "Naming Files, Paths, and Namespaces".

    #[test]
    fn a_drive_or_a_stream_is_not_a_name() {
        for text in ["C:x", "C:", "a:b", "a?", "a|b", "a\nb", "a\x1f"] {
            assert!(rule_broken_by_text(text).is_some(), "{text}");
        }
        assert_eq!(rule_broken_by_text("Zoë O'Neil (2).txt"), None);
    }

    #[test]
    fn a_device_is_found_in_any_case_and_with_any_extension() {
        for name in ["NUL", "nul", "Con.txt", "aux.tar.gz", "PRN .txt", "COM1", "lpt9.x", "COM²"] {
            assert!(is_device(name), "{name}");
        }
        for name in ["null", "a.nul", "COM", "COM10", "console.txt"] {
            assert!(!is_device(name), "{name}");
        }
    }

    #[test]
    fn names_of_one_file_fold_to_one_text() {
        assert_eq!(folded("ZOË.TXT"), folded("Zoë.txt. "));
        assert_ne!(folded("a.b"), folded("ab"));
    }
}

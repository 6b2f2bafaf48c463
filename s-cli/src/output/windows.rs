//! Windows' rules for the names of files. They are plain functions, so that any system tests them.

/// `C:x` leads to another drive, and `a:b` into the file `a`. The others are refused only on writing.
pub fn has_reserved_character(text: &str) -> bool {
    text.contains(|character| "<>:\"|?*".contains(character) || character < ' ')
}

/// A part of the path that names a device in any folder, such as `NUL` or `con.txt`.
pub fn device_in(path: &str) -> Option<&str> {
    path.split(['/', '\\']).find(|part| {
        let stem = part.split('.').next().unwrap_or_default().trim_end_matches(' ').to_uppercase();
        match stem.strip_prefix("COM").or(stem.strip_prefix("LPT")) {
            Some(number) => matches!(number.parse(), Ok('1'..='9' | '¹' | '²' | '³')),
            None => ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&&*stem),
        }
    })
}

/// The same text for two names of one file: case does not count, and nor do dots and spaces at the end.
pub fn folded(name: &str) -> String {
    name.trim_end_matches(['.', ' ']).to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    // The expected values are from Microsoft's page "Naming Files, Paths, and Namespaces".

    #[test]
    fn a_drive_or_a_stream_is_not_a_name() {
        for text in ["C:x", "C:", "a:b", "a?", "a|b", "a\nb", "a\x1f"] {
            assert!(has_reserved_character(text), "{text}");
        }
        assert!(!has_reserved_character("Zoë O'Neil (2).txt"));
    }

    #[test]
    fn a_device_is_found_in_any_case_and_with_any_extension() {
        for name in ["NUL", "nul", "Con.txt", "aux.tar.gz", "PRN .txt", "COM1", "lpt9.x", "COM²"] {
            assert_eq!(device_in(&format!("out\\{name}/x")), Some(name));
        }
        for name in ["null", "a.nul", "COM", "COM10", "console.txt"] {
            assert_eq!(device_in(&format!("out/{name}")), None);
        }
    }

    #[test]
    fn names_of_one_file_fold_to_one_text() {
        assert_eq!(folded("ZOË.TXT"), folded("Zoë.txt. "));
        assert_ne!(folded("a.b"), folded("ab"));
    }
}

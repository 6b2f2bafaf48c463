//! `eval`: a finite number that brackets do not change, or an error with a place in the text.

#![no_main]

use s_interp::template::{ErrorKind, eval};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match eval(text) {
        Ok(number) => {
            assert!(number.is_finite());
            match eval(&format!("-({text})")) {
                Ok(negated) => assert_eq!(negated, -number),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Limit),
            }
        }
        Err(error) => assert!(error.line() + error.column() <= text.len() + 2),
    }
});

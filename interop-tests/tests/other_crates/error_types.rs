//! `s_args!` in the attributes of derive macros.

use std::path::PathBuf;

use s_interp::s_args;

#[test]
fn thiserror() {
    #[derive(Debug, thiserror::Error)]
    enum Failure {
        #[error("{}", s_args!("cannot open $path"))]
        Open { path: PathBuf },
        #[error("{}", s_args!("$[.1f]<_0> is over $0"))]
        TooLarge(f64),
    }
    assert_eq!(Failure::Open { path: "a/b".into() }.to_string(), "cannot open a/b");
    assert_eq!(Failure::TooLarge(2.0).to_string(), "2.0 is over $0");
}

#[test]
fn derive_more() {
    #[derive(derive_more::Display)]
    #[display("{}", s_args!("$_0: $[join ', ']<_1>"))]
    struct Row(u8, Vec<u8>);
    assert_eq!(Row(1, vec![2, 3]).to_string(), "1: 2, 3");
}

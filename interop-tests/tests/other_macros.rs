//! Other crates' macros, through `s_args!` and through twins.

use s_interp::s_args;

include!("../../tests/support/panics.rs");

#[test]
fn args_go_into_other_macros() {
    let x = 21;
    assert_eq!(anyhow::anyhow!("{}", s_args!("x is $[.1f]<x * 2>")).to_string(), "x is 42.0");
    assert_eq!(panic_message(|| assert!(x < 0, "{}", s_args!("x is $x"))), "x is 21");
    assert_eq!(s_args!("no holes").as_str(), Some("no holes"));

    let file = tempfile::NamedTempFile::new().unwrap();
    let subscriber = tracing_subscriber::fmt().with_writer(file.reopen().unwrap()).finish();
    tracing::subscriber::with_default(subscriber, || {
        tracing::info!("{}", s_args!("x is $[03d]<x>"))
    });
    assert!(std::fs::read_to_string(file).unwrap().ends_with("x is 021\n"));
}

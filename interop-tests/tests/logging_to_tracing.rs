//! tracing's subscriber as the backend. It has a process of its own, as every logger needs.

#[test]
fn a_record_reaches_the_subscriber() {
    let file = tempfile::NamedTempFile::new().unwrap();
    tracing_subscriber::fmt().without_time().with_writer(file.reopen().unwrap()).init();
    let user_name = "Ada";
    s_interp::log_info!("User $user_name has logged in");
    assert_eq!(
        std::fs::read_to_string(file).unwrap(),
        " INFO logging_to_tracing: User Ada has logged in\n"
    );
}

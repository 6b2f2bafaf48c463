//! This must not compile. `.ci/postgres` checks that the error is at the call.

s_interp::s_define_sql!(s_query = "$1", sqlx::query!;);

#[test]
fn wrong_column() {
    _ = s_query!("select nmae from users where id = $<1>");
}

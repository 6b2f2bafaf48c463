s_interp::s_define_sql!(s_sql = "?", sqlx::query(..).bind(..));

fn main() {
    _ = s_sql!("select $[join ', ']<[1, 2]>");
}

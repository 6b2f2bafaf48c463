s_interp::s_define_sql!(s_sql: Sql = "?", sqlx::query!);

fn main() {}

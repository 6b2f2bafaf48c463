pub trait ToSql {}
impl ToSql for String {}

s_interp::s_define_sql!(s_sql = "?", dyn crate::ToSql;);

fn main() {
    _ = s_sql!("select json_extract(tags, '$[0]')");
}

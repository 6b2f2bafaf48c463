pub trait ToSql {}
impl ToSql for String {}

s_interp::s_define_sql!(s_sql = "?", dyn crate::ToSql;);

fn main() {
    let name = String::from("Ada");
    _ = (&name, s_sql!("where name like '%$name%'"));
}

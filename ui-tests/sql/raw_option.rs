pub trait ToSql {}
impl ToSql for String {}

s_interp::s_define_sql!(s_sql = "?", dyn crate::ToSql;);

fn main() {
    let filter = Some(s_sql!("where 1"));
    _ = s_sql!("select 1 $[raw]<filter>");
}

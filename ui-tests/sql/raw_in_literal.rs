s_interp::s_define_sql!(s_query = "$1", std::format!;);

fn main() {
    let name = String::from("Ada");
    _ = (&name, s_query!("where name in ($[raw]<name>)"));
}

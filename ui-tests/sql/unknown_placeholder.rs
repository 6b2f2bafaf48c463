s_interp::s_define_sql!(s_sql = ":1", dyn std::fmt::Debug;);

fn main() {}

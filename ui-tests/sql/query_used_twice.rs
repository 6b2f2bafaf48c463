use s_interp::*;

fn main() {
    s_define_sql!(s_sql = "?", dyn std::fmt::Debug);
    _ = s_sql!("$[raw]<part> union $[raw]<part>", part = s_sql!("select 1"));
}

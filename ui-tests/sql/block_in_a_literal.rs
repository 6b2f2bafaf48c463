use s_interp::*;

fn main() {
    s_define_sql!(s_query = "$1", query!);
    _ = s_query!("select ${if true}1${/if}");
}

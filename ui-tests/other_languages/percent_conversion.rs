use s_interp::s;

fn main() {
    _ = s!("$[.1%]<r>");
}

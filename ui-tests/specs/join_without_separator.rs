use s_interp::s;

fn main() {
    _ = s!("$[join]<list>");
}

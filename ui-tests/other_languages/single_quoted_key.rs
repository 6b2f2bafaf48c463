use s_interp::s;

fn main() {
    _ = s!("${m['key']}");
}

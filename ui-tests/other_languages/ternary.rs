use s_interp::s;

fn main() {
    _ = s!("${c ? a : b}");
}

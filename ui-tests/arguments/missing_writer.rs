use s_interp::s_write;

fn main() {
    _ = s_write!("$x");
}

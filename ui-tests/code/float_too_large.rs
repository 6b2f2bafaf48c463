use s_interp::s;

fn main() {
    _ = s!("$<1e40f32>");
}

use s_interp::s;

fn main() {
    _ = s!("${x!r}");
}

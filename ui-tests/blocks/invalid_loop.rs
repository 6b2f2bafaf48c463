use s_interp::*;

fn main() {
    _ = s!("${for x of [1]}$x${/for}");
}

use s_interp::*;

fn main() {
    _ = s!("${for x in [1]}${if x > 0}$x${/for}");
}

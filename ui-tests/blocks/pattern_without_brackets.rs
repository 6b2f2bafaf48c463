use s_interp::*;

fn main() {
    _ = s!("${for i, x in [(1, 2)]}$i${/for}");
}

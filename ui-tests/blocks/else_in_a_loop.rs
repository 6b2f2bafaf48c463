use s_interp::*;

fn main() {
    _ = s!("${for x in [1]}$x${else}none${/for}");
}

use s_interp::*;

fn main() {
    _ = s!("${'a: for x in [1]}$x${/for}");
}

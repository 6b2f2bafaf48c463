use s_interp::*;

fn main() {
    _ = s!("$[>5]{for x in [1]}$x${/for}");
}

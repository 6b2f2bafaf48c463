use s_interp::*;

fn main() {
    _ = s!("$[join ', ' ' and ']{for x in [1]}$x${/for}");
}

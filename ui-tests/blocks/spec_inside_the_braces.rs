use s_interp::*;

fn main() {
    _ = s!("${[join ', '] for x in [1]}$x${/for}");
}

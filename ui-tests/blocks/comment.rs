use s_interp::*;

fn main() {
    _ = s!("a${/* note */}");
}

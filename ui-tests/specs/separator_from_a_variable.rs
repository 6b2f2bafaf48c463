use s_interp::*;

fn main() {
    _ = s!("$[join sep]<[1]>");
}

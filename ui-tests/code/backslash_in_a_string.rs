use s_interp::*;

fn main() {
    let path = "a";
    _ = s!("$<path.replace(\"\\\", \"/\")>");
}

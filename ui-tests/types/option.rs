use s_interp::*;

fn main() {
    let last = Some(1);
    _ = s!("$last");
}

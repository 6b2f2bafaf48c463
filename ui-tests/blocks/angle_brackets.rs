use s_interp::*;

fn main() {
    _ = s!("$<if 2 > 1>more$</if>");
}

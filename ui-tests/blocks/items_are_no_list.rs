use s_interp::*;

fn main() {
    let count = 3_u8;
    _ = s!("${for n in count}$n${/for}");
}

use s_interp::*;

fn main() {
    let list = [1];
    _ = s!("
        $<1>\n$<2>
        $list.first
    ");
}

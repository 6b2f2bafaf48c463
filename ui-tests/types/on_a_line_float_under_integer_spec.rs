use s_interp::*;

fn main() {
    _ = s!("
        $<1>\n$<2>
        $[d]<1.5>
    ");
}

use s_interp::*;

fn main() {
    _ = s!("
        $<1>\n$<2>
        $[{1.5}s]<1>
    ");
}

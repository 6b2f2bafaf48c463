use s_interp::*;

fn main() {
    struct Secret;
    _ = s!("
        $<1>\n$<2>
        $[#?]<Secret>
    ");
}

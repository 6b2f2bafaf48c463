use s_interp::s;

fn main() {
    _ = s!(#[file] concat!(env!("OUT_DIR"), "/a.txt"));
}

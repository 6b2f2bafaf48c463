use s_interp::s;

fn main() {
    let ok = true;
    _ = assert!(ok, s!("not $ok"));
}

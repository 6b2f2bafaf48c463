use s_interp::s;

fn main() {
    let _ = s!("$<3000000000>");
}

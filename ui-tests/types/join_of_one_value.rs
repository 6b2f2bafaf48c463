use s_interp::s;

fn main() {
    let n = 1_u8;
    _ = s!("$[join ', ']<n>");
}

use s_interp::s;

fn main() {
    let mut list = vec![1_u8];
    _ = s!("$[join ', ']<list.drain(..)>");
}

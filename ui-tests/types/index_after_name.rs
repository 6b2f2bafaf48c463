use s_interp::s;

fn main() {
    let items = [1];
    _ = s!("first $items[0]");
}

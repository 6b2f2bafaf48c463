use s_interp::s;

fn text() -> String {
    let price = 1.5;
    s!("total: $[.2f]price")
}

fn main() {
    text();
}

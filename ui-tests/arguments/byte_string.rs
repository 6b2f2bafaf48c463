use s_interp::s;

fn text() -> String {
    s!(b"Hello")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!("Hello"text)
}

fn main() {
    text();
}

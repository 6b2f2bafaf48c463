use s_interp::s;

fn text() -> String {
    s!("Hello {}", "Ada")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!("Hello $<>")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!("Hello", who = "Ada")
}

fn main() {
    text();
}

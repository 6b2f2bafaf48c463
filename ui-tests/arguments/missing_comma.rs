use s_interp::s;

fn text() -> String {
    s!("Hello $who" who = "Ada")
}

fn main() {
    text();
}

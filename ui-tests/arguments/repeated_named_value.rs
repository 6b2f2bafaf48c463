use s_interp::s;

fn text() -> String {
    s!("Hello $who", who = "Ada", who = "Bo")
}

fn main() {
    text();
}

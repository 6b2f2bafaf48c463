use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("Hello $<name, and welcome")
}

fn main() {
    text();
}

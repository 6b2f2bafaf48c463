use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("Hello ${name")
}

fn main() {
    text();
}

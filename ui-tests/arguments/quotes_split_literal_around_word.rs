use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("$name says " hello " to you")
}

fn main() {
    text();
}

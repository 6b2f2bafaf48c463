use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("$[.2f]<name>")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("$[c]<name>")
}

fn main() {
    text();
}

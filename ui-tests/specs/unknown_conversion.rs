use s_interp::s;

fn text() -> String {
    s!("total: $[.2q]<1.5>")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!("total: $[,.2]<1.5>")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!("total: $[:.2f]<1.5>")
}

fn main() {
    text();
}

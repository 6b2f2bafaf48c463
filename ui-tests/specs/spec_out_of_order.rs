use s_interp::s;

fn text() -> String {
    s!("total: $[10+d]<1>")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!("total: $[*d]<1>")
}

fn main() {
    text();
}

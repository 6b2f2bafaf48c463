use s_interp::s;

fn text() -> String {
    s!("$[d]<1.5>")
}

fn main() {
    text();
}

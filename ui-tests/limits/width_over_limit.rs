use s_interp::s;

fn text() -> String {
    s!("$[65536d]<1>")
}

fn main() {
    text();
}

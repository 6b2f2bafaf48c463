use s_interp::s;

fn text() -> String {
    s!("$[.65536f]<1>")
}

fn main() {
    text();
}

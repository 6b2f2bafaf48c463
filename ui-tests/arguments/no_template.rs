use s_interp::s;

fn text() -> String {
    s!()
}

fn main() {
    text();
}

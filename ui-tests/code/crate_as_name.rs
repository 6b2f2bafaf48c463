use s_interp::s;

fn text() -> String {
    s!("macros say $crate")
}

fn main() {
    text();
}

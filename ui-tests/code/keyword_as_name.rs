use s_interp::s;

fn text() -> String {
    s!("a $<type> of thing")
}

fn main() {
    text();
}

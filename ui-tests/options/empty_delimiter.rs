use s_interp::s;

fn text() -> String {
    s!(#[delim("", "}")] "Hello")
}

fn main() {
    text();
}

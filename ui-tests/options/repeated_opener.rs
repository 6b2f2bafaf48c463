use s_interp::s;

fn text() -> String {
    s!(#[delim("{", "}")] #[delim("{", ")")] "Hello")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!(#[dedetn] "Hello")
}

fn main() {
    text();
}

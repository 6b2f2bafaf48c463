use s_interp::s;

fn text() -> String {
    s!(#[dedent] #[dedent] "Hello")
}

fn main() {
    text();
}

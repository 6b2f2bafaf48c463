use s_interp::s;

fn text() -> String {
    s!(#[file] #[dedent] "unclosed.txt")
}

fn main() {
    text();
}

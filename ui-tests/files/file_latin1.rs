use s_interp::s;

fn text() -> String {
    s!(#[file] "latin1.txt")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let x = 1;
    s!(#[file] "greeting.txt")
}

fn main() {
    text();
}

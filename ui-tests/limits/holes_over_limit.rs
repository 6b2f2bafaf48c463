use s_interp::s;

fn text() -> String {
    let a = 1;
    s!(#[file] "10001_holes.txt")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!(#[file] "/dev/zero")
}

fn main() {
    text();
}

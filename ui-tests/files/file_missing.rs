use s_interp::s;

fn text() -> String {
    s!(#[file] "/no/such/letter.txt")
}

fn main() {
    text();
}

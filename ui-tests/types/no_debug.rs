use s_interp::s;

fn text() -> String {
    struct Secret;
    s!("$[?]<Secret>")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!("cc $< -o $@")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    s!(include_str!("letter.txt"))
}

fn main() {
    text();
}

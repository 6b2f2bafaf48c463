use s_interp::s;

fn text() -> String {
    s!("日本 $<2em>")
}

fn main() {
    text();
}

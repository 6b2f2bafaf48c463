use s_interp::s;

fn text() -> String {
    let template = "Hello";
    s!(template)
}

fn main() {
    text();
}

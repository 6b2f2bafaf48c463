use s_interp::s;

fn text() -> String {
    let x = 1.5;
    s!(#[delim("{{", "}}")] "{{[.2f]x}}")
}

fn main() {
    text();
}

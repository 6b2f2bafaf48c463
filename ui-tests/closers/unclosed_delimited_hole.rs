use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!(#[delim("{{", "}}")] "Hello {{ name")
}

fn main() {
    text();
}

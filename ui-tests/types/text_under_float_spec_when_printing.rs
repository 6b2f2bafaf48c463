fn text() -> String {
    let name = "Ada";
    s_interp::s_args!("$[.2f]<name>").to_string()
}

fn main() {
    text();
}

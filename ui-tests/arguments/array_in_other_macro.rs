fn text() -> String {
    s_interp::s_args!(["a", "b"]).to_string()
}

fn main() {
    text();
}

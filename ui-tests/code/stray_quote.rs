use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!(r#"Hello $<name"> there"#)
}

fn main() {
    text();
}

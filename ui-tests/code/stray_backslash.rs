use s_interp::s;

fn text() -> String {
    let list = ["a"];
    s!(r#"$<list.join(\", \")>"#)
}

fn main() {
    text();
}

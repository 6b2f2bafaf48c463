use s_interp::s;

fn text() -> String {
    let list = ["a"];
    s!("$<list.join(", ")>")
}

fn main() {
    text();
}

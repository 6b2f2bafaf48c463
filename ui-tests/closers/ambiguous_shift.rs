use s_interp::s;

fn text() -> String {
    let a = 1;
    s!("$<a>>2>")
}

fn main() {
    text();
}

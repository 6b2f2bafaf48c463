use s_interp::s;

fn text() -> String {
    let (a, b) = (1, 2);
    s!("$<a>=b>")
}

fn main() {
    text();
}

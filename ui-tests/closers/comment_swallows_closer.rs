use s_interp::s;

fn text() -> String {
    let a = 1;
    s!("$<a // the count> items")
}

fn main() {
    text();
}

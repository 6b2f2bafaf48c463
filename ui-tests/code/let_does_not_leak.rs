use s_interp::s;

fn text() -> String {
    let text = s!("$<let z = 1; z>");
    text + z
}

fn main() {
    text();
}

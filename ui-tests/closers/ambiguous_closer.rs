use s_interp::s;

fn text() -> String {
    let x = 1;
    s!("$<x>0>")
}

fn main() {
    text();
}

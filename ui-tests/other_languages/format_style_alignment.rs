use s_interp::s;

fn text() -> String {
    let x = 1.5;
    s!("$<x:>8> and more")
}

fn main() {
    text();
}

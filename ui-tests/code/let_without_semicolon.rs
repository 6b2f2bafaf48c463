use s_interp::s;

fn text() -> String {
    s!("$<let a = 1> $a")
}

fn main() {
    text();
}

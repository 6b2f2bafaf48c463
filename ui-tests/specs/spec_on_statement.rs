use s_interp::s;

fn text() -> String {
    s!("$[d]<let a = 1;>")
}

fn main() {
    text();
}

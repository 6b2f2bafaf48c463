use s_interp::s;

fn text() -> String {
    let a = 1;
    s!("first line
        the sum\tis $<a +* / 2>, roughly")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let range = 1..2;
    s!("from $<range.strat>")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let p = 1.5;
    s!("costs $$[.2f]<p> today")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let width: i32 = 5;
    s!("$[{width}d]<1>")
}

fn main() {
    text();
}

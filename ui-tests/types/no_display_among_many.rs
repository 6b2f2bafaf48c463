use s_interp::s;

fn text() -> String {
    let list = vec![1];
    s!("$[d]<1> $list")
}

fn main() {
    text();
}

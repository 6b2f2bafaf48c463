use s_interp::s;

fn text() -> String {
    let list = vec![1];
    s!("the list is $list")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let list = vec![1];
    s!("the list is $[>10]<list>")
}

fn main() {
    text();
}

fn text() -> String {
    let list = vec![1];
    s_interp::s_args!("the list is $list").to_string()
}

fn main() {
    text();
}

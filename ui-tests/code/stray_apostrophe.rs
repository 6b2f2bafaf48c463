use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("$<name's> book")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("$<name.len(> letters")
}

fn main() {
    text();
}

use s_interp::s;

fn text() -> String {
    let name = "Ada";
    s!("$<name.lenght()> letters")
}

fn main() {
    text();
}

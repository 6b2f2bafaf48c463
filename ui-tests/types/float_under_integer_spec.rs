use s_interp::s;

fn text() -> String {
    let price: f64 = 1.5;
    s!("$[d]<price>")
}

fn main() {
    text();
}

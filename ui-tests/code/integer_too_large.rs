use s_interp::s;

fn text(seconds: i32) -> String {
    s!("$<seconds * 3_000_000_000> ticks")
}

fn main() {
    text(1);
}

use s_interp::s;

fn text() -> String {
    s!(#[escape(str::len)] "$<1> $<2>")
}

fn main() {
    text();
}

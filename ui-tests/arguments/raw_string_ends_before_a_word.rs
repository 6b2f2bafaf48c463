use s_interp::*;

fn main() {
    _ = s!(r#"<a href="#top">$x</a>"#);
}

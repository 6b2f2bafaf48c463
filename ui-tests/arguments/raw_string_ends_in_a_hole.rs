use s_interp::*;

fn main() {
    _ = s!(r#"$<if path == "#" { 1 } else { 2 }>"#);
}

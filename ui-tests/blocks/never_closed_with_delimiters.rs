use s_interp::*;

fn main() {
    _ = s!(#[delim("{{", "}}")] "{{if true}}a");
}

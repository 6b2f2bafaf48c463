fn main() {
    let name = String::from("Ada");
    _ = (&name, s_interp::s!(#[allow(deprecated)] "$name"));
}

fn main() {
    let name = String::from("Ada");
    _ = (&name, s_interp::s_command!("ls $name | wc"));
}

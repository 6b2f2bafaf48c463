use s_interp::*;

fn main() {
    _ = s_command!("ls $[join ',']{for x in [1]}$x${/for}");
}

use s_interp::*;

fn main() {
    _ = s_command!("${if true}sudo${/if} ls");
}

use s_interp::*;

fn main() {
    _ = s_command!("ls -${if true}l${/if}");
}

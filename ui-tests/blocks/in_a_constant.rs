use s_interp::*;

fn main() {
    _ = s_const!("${if true}a${/if}");
}

use s_interp::*;

fn main() {
    _ = s!("${if 1}a${/if}");
}

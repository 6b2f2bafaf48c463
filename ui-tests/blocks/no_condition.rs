use s_interp::*;

fn main() {
    _ = s!("${if}a${/if}");
}

use s_interp::*;

fn main() {
    _ = s!("${if true}a${else 2 > 1}b${/if}");
}

use s_interp::*;

fn main() {
    _ = s!("${if Some(x) = Some(1)}$x${/if}");
}

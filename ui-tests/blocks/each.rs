use s_interp::*;

fn main() {
    _ = s!("${#each list as x}$x${/each}");
}

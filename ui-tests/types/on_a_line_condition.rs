use s_interp::*;

fn main() {
    _ = s!("
        ${if flag}
            a
        ${/if}
    ", flag = true);
}

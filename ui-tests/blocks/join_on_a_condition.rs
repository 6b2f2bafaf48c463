use s_interp::*;

fn main() {
    _ = s!("$[join ',']{if true}a${/if}");
}

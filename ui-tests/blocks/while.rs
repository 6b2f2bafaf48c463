use s_interp::*;

fn main() {
    _ = s!("${while true}a${/while}");
}

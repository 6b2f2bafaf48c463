use s_interp::*;

fn main() {
    _ = s!("
        ${if true}${if true}${if true}${if true}${if true}${if true}${if true}${if true}
        ${if true}${if true}${if true}${if true}${if true}${if true}${if true}${if true}
        ${if true}${if true}${if true}${if true}${if true}${if true}${if true}${if true}
        ${if true}${if true}${if true}${if true}${if true}${if true}${if true}${if true}
        ${if false}
    ");
}

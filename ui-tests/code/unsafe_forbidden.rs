#![forbid(unsafe_code)]

fn main() {
    let p = &raw const *&1;
    _ = s_interp::s!("$<unsafe { *p }>");
}

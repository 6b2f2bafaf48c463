fn main() {
    let mut n = 1;
    let _ = s_interp::s!("$[d]<n> $<{ n += 1; n }>");
}

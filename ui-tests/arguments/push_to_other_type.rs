fn main() {
    let mut bytes = Vec::<u8>::new();
    s_interp::s_push!(&mut bytes, "$<1>");
}

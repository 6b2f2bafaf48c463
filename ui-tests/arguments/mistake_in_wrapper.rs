s_interp::s_define!(s_format = format);

fn main() {
    _ = s_format!("$[.2q]<1>");
}

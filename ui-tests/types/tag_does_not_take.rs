struct Numbers;

impl s_interp::tag::Tag for Numbers {
    type Output = ();
    fn text(&mut self, _: &'static str) {}
    fn finish(self) {}
}

impl s_interp::tag::Takes<u8> for Numbers {
    fn value(&mut self, _: u8) {}
}

impl s_interp::tag::Takes<f64> for Numbers {
    fn value(&mut self, _: f64) {}
}

fn main() {
    let name = String::from("Ada");
    _ = (&name, s_interp::s_tag!(Numbers, "$name"));
}

use s_interp::s;

fn main() {
    _ = s!("`${this.$field}`");
}

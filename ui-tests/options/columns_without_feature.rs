use s_interp::s;

fn main() {
    _ = s!(#[columns] "$[8]<1>");
}

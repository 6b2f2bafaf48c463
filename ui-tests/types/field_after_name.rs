use s_interp::s;

fn main() {
    struct User { name: u8 }
    let user = User { name: 1 };
    _ = s!("hello $user.name");
}
